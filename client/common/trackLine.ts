import { useEffect, useState } from 'react';
import type { TrackReply } from '../../shared/protocol/track';
import type { TrackLine } from '../../shared/track/line';
import { listen, readChannel } from './channels';
import { requestJson } from './commands';
import { socket } from './socket';

const RETRY_MS = 2000;

/** Calls `onTrack` whenever the track or its line changes, until the returned function is called. */
export function watchTrackLine(onTrack: (track: TrackReply) => void): () => void {
  let wanted: string | undefined;
  let retry: number | undefined;

  async function refresh(): Promise<void> {
    const status = readChannel('track');
    const version = status && `${status.code} ${status.origin} ${status.revision}`;
    if (version === wanted) return;
    wanted = version;
    const track = await requestJson<TrackReply>('/api/track').catch(() => undefined);
    if (wanted !== version) return;
    if (track) return onTrack(track);
    wanted = undefined;
    retry = window.setTimeout(() => void refresh(), RETRY_MS);
  }

  // A server that has started again counts its revisions afresh.
  const forget = (): void => void (wanted = undefined);
  socket.on('disconnect', forget);
  const stop = listen('track', () => void refresh());
  void refresh();
  return () => {
    stop();
    socket.off('disconnect', forget);
    clearTimeout(retry);
    forget();
  };
}

export function useTrackLine(): TrackLine | null {
  const [line, setLine] = useState<TrackLine | null>(null);
  useEffect(() => watchTrackLine((track) => setLine(track.line)), []);
  return line;
}

/** Gives the server a `.pth` or `.smx` file to keep. */
export const uploadTrackFile = (file: File): Promise<{ inUse: boolean }> =>
  requestJson(`/api/track/file?name=${encodeURIComponent(file.name)}`, { method: 'PUT', body: file });
