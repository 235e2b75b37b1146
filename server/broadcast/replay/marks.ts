import { z } from 'zod';
import { markSchema, type Mark } from '../../../shared/protocol/replay';
import { badInput, notNow } from '../../../shared/refusal';
import { BEYOND_END } from '../../../shared/game/terms';
import { nearest } from './neighbour';
import type { LoadedReplay } from './playhead';

const MAX_MARKS = 1000;
const SAME_MS = 100;

/** The game reuses names such as `temp_mpr`, so a replay is known by its name and its length in whole seconds. */
export const marksFileSchema = z.array(z.object({ replay: z.string(), seconds: z.int(), marks: z.array(markSchema) }));
export type MarksFile = z.output<typeof marksFileSchema>;

const keyOf = ({ name, lengthMs }: LoadedReplay): { replay: string; seconds: number } => ({
  replay: name,
  seconds: Math.floor(lengthMs / 1000),
});

function entryOf(file: MarksFile, loaded: LoadedReplay): MarksFile[number] | undefined {
  const key = keyOf(loaded);
  return file.find(({ replay, seconds }) => replay === key.replay && seconds === key.seconds);
}

/** In order of time. */
export const marksOf = (file: MarksFile, replay: LoadedReplay): Mark[] => entryOf(file, replay)?.marks ?? [];

function withMarks(file: MarksFile, replay: LoadedReplay, marks: Mark[]): MarksFile {
  const old = entryOf(file, replay);
  const others = file.filter((entry) => entry !== old);
  return marks.length === 0 ? others : [...others, { ...keyOf(replay), marks }];
}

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
