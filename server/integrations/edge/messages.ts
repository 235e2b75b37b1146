// What the broadcast PC writes to Redis for its edges.
import type { Patch } from '../../../shared/patch';
import { CHANNELS, type ChannelName, type ChannelValue } from '../../../shared/protocol';
import type { CarHistory } from '../../../shared/protocol/race';
import type { TrackReply } from '../../../shared/protocol/track';

export const KEYS = {
  /** Each entry has one field, `message`: a `Message` as JSON. */
  stream: 'gantry:stream',
  /** A `Bookmark`, as JSON. */
  bookmark: 'gantry:bookmark',
  /** A hash of the logos in use, in base64, by file name. */
  logos: 'gantry:logos',
} as const;

/** Redis trims the stream to about this many entries. */
export const STREAM_ENTRIES = 6000;

export const PUBLIC_STATES = (Object.keys(CHANNELS) as ChannelName[]).filter(
  // Name tags change thirty times a second, and are of use only over the game's own picture.
  (name) => CHANNELS[name].audience === 'public' && CHANNELS[name].kind === 'state' && name !== 'tags',
);

/** Every public state channel, and what the pages fetch. */
export type PublicState = { [Name in ChannelName]?: ChannelValue<Name> } & {
  /** By car id, so that a change of places moves nothing. */
  history?: Record<string, CarHistory | undefined>;
  trackReply?: TrackReply;
};
export type Topic = keyof PublicState;

export type Update =
  /** A `PublicState` as gzipped JSON, in base64. */
  | { kind: 'whole'; packed: string }
  | { kind: 'patch'; topic: Topic; patch: Patch }
  /** A frame of the `cars` channel, in base64. */
  | { kind: 'cars'; frame: string }
  | { kind: 'heartbeat' };

/** `run` is new each time Gantry starts, and `serial` counts its messages. */
export type Message = Update & { run: string; serial: number };

/** The stream entry that holds the latest whole state. */
export interface Bookmark {
  run: string;
  id: string;
}
