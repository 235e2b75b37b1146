// What the broadcast PC and its edges say to each other.
import type { Patch } from '../../../shared/patch';
import { CHANNELS, type ChannelName, type ChannelValue } from '../../../shared/protocol';
import type { CarHistory } from '../../../shared/protocol/race';
import type { TrackReply } from '../../../shared/protocol/track';

export const KEYS = {
  stream: 'gantry:stream',
  /** A `Bookmark`, as JSON. */
  bookmark: 'gantry:bookmark',
  /** A hash of the logos in use, in base64, by file name. */
  logos: 'gantry:logos',
} as const;

/** Redis trims the stream to about this many entries. */
export const STREAM_ENTRIES = 6000;

export const PUBLIC_STATES = (Object.keys(CHANNELS) as ChannelName[]).filter(
  (name) => CHANNELS[name].audience === 'public' && CHANNELS[name].kind === 'state',
);

/** Every public state channel, and what the pages fetch. */
export type PublicState = { [Name in ChannelName]?: ChannelValue<Name> } & {
  /** By car id, so that a change of places moves nothing. */
  history?: Record<string, CarHistory | undefined>;
  trackReply?: TrackReply;
};
export type Topic = keyof PublicState;

export type News =
  /** A `PublicState` as gzipped JSON. */
  | { kind: 'whole'; packed: Uint8Array }
  | { kind: 'patch'; topic: Topic; patch: Patch }
  | { kind: 'cars'; frame: Uint8Array }
  | { kind: 'beat' };

/** `run` is new each time Gantry starts, and `serial` counts its messages. */
export type Message = News & { run: string; serial: number };

/** The stream entry that holds the latest whole state. */
export interface Bookmark {
  run: string;
  id: string;
}
