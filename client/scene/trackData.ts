import type { TrackReply } from '../../shared/protocol/track';
import { Course } from '../../shared/track/course';
import { decodeScenery, type Scenery } from '../../shared/track/scenery';
import { listen, readChannel } from '../common/channels';
import { request } from '../common/commands';
import { socket } from '../common/socket';

export interface TrackData {
  course: Course | null;
  scenery: Scenery | null;
}

const RETRY_MS = 2000;

async function fetchTrack(): Promise<TrackData> {
  const { line, scenery } = (await (await request('/api/track')).json()) as TrackReply;
  return {
    course: line && new Course(line),
    scenery: scenery ? decodeScenery(await (await request('/api/track/scenery')).arrayBuffer()) : null,
  };
}

/** Hands over the track's line and scenery whenever they change, until the returned function is called. */
export function watchTrack(deliver: (track: TrackData) => void): () => void {
  let wanted: string | undefined;
  let retry: number | undefined;

  function refresh(): void {
    const status = readChannel('track');
    const version = status && `${status.code} ${status.origin} ${status.revision}`;
    if (version === wanted) return;
    wanted = version;
    fetchTrack().then(
      (track) => wanted === version && deliver(track),
      () => {
        if (wanted !== version) return;
        wanted = undefined;
        retry = window.setTimeout(refresh, RETRY_MS);
      },
    );
  }

  // A relay that has started again counts its revisions afresh.
  const forget = (): void => void (wanted = undefined);
  socket.on('disconnect', forget);
  const stop = listen('track', refresh);
  refresh();
  return () => {
    stop();
    socket.off('disconnect', forget);
    clearTimeout(retry);
    forget();
  };
}
