import type { TrackReply } from '../../shared/protocol/track';
import { Course } from '../../shared/track/course';
import { decodeScenery, type Scenery } from '../../shared/track/scenery';
import { request } from '../common/commands';
import { watchTrackLine } from '../common/trackLine';

export interface TrackData {
  course: Course | null;
  scenery: Scenery | null;
}

/** Without its scenery, the track is still drawn from its line. */
const fetchScenery = (): Promise<Scenery | null> =>
  request('/api/track/scenery')
    .then(async (response) => decodeScenery(await response.arrayBuffer()))
    .catch(() => null);

/** Hands over the track's line and scenery whenever they change, until the returned function is called. */
export function watchTrack(deliver: (track: TrackData) => void): () => void {
  let latest: TrackReply | undefined;
  async function complete(reply: TrackReply): Promise<void> {
    latest = reply;
    const scenery = reply.scenery ? await fetchScenery() : null;
    if (latest === reply) deliver({ course: reply.line && new Course(reply.line), scenery });
  }
  const stop = watchTrackLine((reply) => void complete(reply));
  return () => {
    latest = undefined;
    stop();
  };
}
