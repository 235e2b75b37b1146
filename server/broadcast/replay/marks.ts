import { z } from 'zod';
import { markSchema, type Mark } from '../../../shared/protocol/replay';
import { badInput, notNow } from '../../../shared/refusal';
import { BEYOND_END } from '../../../shared/game/terms';
import { nearest } from './neighbour';
import { entryOf, replayKey, withEntry } from './perReplay';
import type { LoadedReplay } from './playhead';

const MAX_MARKS = 1000;
const SAME_MS = 100;

export const marksFileSchema = z.array(replayKey.extend({ marks: z.array(markSchema) }));
export type MarksFile = z.output<typeof marksFileSchema>;

/** In order of time. */
export const marksOf = (file: MarksFile, replay: LoadedReplay): Mark[] => entryOf(file, replay)?.marks ?? [];

const withMarks = (file: MarksFile, replay: LoadedReplay, marks: Mark[]): MarksFile =>
  withEntry(file, replay, marks.length > 0 ? { marks } : undefined);

/** It takes the place of a mark at the same moment. */
export function withMark(file: MarksFile, replay: LoadedReplay, mark: Mark): MarksFile {
  if (mark.timeMs > replay.lengthMs) throw badInput(BEYOND_END);
  const others = marksOf(file, replay).filter(({ timeMs }) => Math.abs(timeMs - mark.timeMs) >= SAME_MS);
  if (others.length >= MAX_MARKS) throw notNow(`A replay can have ${MAX_MARKS} marks. Remove one first.`);
  return withMarks(
    file,
    replay,
    [...others, mark].sort((a, b) => a.timeMs - b.timeMs),
  );
}

export function withoutMark(file: MarksFile, replay: LoadedReplay, nearMs: number): MarksFile {
  const marks = marksOf(file, replay);
  const mark = nearest(marks, nearMs);
  if (!mark) throw notNow('This replay has no marks.');
  return withMarks(
    file,
    replay,
    marks.filter((other) => other !== mark),
  );
}
