import type { ChannelName, ChannelValue } from '../../../shared/protocol';
import type { Channels } from '../../web/channels';
import { PUBLIC_STATES } from './messages';
import type { Subscriber } from './subscriber';

const CHECK_MS = 250;
const NOT_YET = 'The broadcast has not started. This page fills by itself when it does.';
const STALE = 'These times are not live. The page catches up by itself when the broadcast returns.';

/** Serves the public channels from the replica. Returns the function that stops it. */
export function serveChannels(channels: Channels, subscriber: Subscriber): () => void {
  const { replica } = subscriber;
  function read(name: ChannelName): unknown {
    const { link, session } = replica.state;
    if (name === 'link' && (subscriber.stale || !link)) {
      return { source: '', demo: false, ...link, status: 'down', reason: link ? STALE : NOT_YET };
    }
    // Pages run their clocks on at this rate.
    return name === 'session' && session && subscriber.stale ? { ...session, rate: 0 } : replica.state[name];
  }
  const changed = new Map<string, () => void>(
    PUBLIC_STATES.map((name) => [name, channels.serve(name, () => read(name) as ChannelValue<ChannelName>)]),
  );
  const announce = (topics: string[]): void => topics.forEach((topic) => changed.get(topic)?.());
  replica.changed.on(announce);
  subscriber.cars.on((frame) => channels.stream('cars', () => frame));
  const timer = setInterval(() => announce(['link', 'session']), CHECK_MS);
  return () => clearInterval(timer);
}
