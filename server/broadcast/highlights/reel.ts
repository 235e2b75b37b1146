// A replay's list of clips, and the operator's changes to it.
import { z } from 'zod';
import { formatClock } from '../../../shared/format';
import { BEYOND_END } from '../../../shared/game/terms';
import { clipSchema, MAX_CLIPS, type Clip } from '../../../shared/protocol/highlights';
import { badInput, notFound, notNow } from '../../../shared/refusal';
import { replayKey } from '../replay/perReplay';

export const MAX_REELS = 100;
const SHORTEST_MS = 1000;

export const reelsFileSchema = z.array(replayKey.extend({ clips: z.array(clipSchema) }));
export type ReelsFile = z.output<typeof reelsFileSchema>;

export function clipOf(clips: Clip[], id: number): Clip {
  const clip = clips.find((one) => one.id === id);
  if (!clip) throw notFound('The reel has no such clip.');
  return clip;
}

export const nextId = (clips: Clip[]): number => Math.max(0, ...clips.map(({ id }) => id)) + 1;

/** It takes the place of the clip with its id. `endMs` is the last moment that can be played. */
export function withClip(clips: Clip[], clip: Clip, endMs: number): Clip[] {
  const others = clips.filter(({ id }) => id !== clip.id);
  if (clip.toMs > endMs) throw badInput(BEYOND_END);
  if (clip.toMs - clip.fromMs < SHORTEST_MS) throw badInput('A clip must end at least a second after it begins.');
  if (others.length >= MAX_CLIPS) throw notNow(`A reel can have ${MAX_CLIPS} clips. Drop one first.`);
  const clash = others.find(({ fromMs, toMs }) => fromMs < clip.toMs && clip.fromMs < toMs);
  if (clash) {
    const span = `${formatClock(clash.fromMs)} to ${formatClock(clash.toMs)}`;
    throw notNow(`That would overlap "${clash.title}", from ${span}. Trim or drop that clip first.`);
  }
  return [...others, clip].sort((a, b) => a.fromMs - b.fromMs);
}

/** As much of the wanted span around `atMs` as the other clips leave free. */
export function freeSpan(clips: Clip[], atMs: number, wanted: Pick<Clip, 'fromMs' | 'toMs'>): typeof wanted {
  return {
    fromMs: Math.max(wanted.fromMs, ...clips.filter(({ toMs }) => toMs <= atMs).map(({ toMs }) => toMs)),
    toMs: Math.min(wanted.toMs, ...clips.filter(({ fromMs }) => fromMs > atMs).map(({ fromMs }) => fromMs)),
  };
}
