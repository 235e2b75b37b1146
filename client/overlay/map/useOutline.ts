import { useEffect, useState } from 'react';
import type { TrackReply } from '../../../shared/protocol/track';
import { useChannelPart, useRelayConnected } from '../../common/channels';
import type { Outline } from '../scene';

const RETRY_MS = 2000;

/** The present track's line, fetched again whenever it changes. */
export function useOutline(): Outline | undefined {
  const revision = useChannelPart('track', (track) => `${track.code} ${track.revision}`);
  const connected = useRelayConnected();
  const [outline, setOutline] = useState<Outline>();

  useEffect(() => {
    if (revision === undefined || !connected) return;
    const abort = new AbortController();
    const load = async (): Promise<void> => {
      try {
        const { line } = (await (await fetch('/api/track', { signal: abort.signal })).json()) as TrackReply;
        setOutline(line ? { points: line.nodes, closed: line.closed, finish: line.finishNode } : undefined);
      } catch {
        if (!abort.signal.aborted) setTimeout(() => void load(), RETRY_MS);
      }
    };
    void load();
    return () => abort.abort();
  }, [revision, connected]);

  return outline;
}
