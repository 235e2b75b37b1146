// Files that keep something for each replay.
import { z } from 'zod';
import type { LoadedReplay } from './playhead';

/** The game reuses names such as `temp_mpr`, so a replay is known by its name and its length in whole seconds. */
export const replayKey = z.object({ replay: z.string(), seconds: z.int() });
type ReplayKey = z.output<typeof replayKey>;

const keyOf = ({ name, lengthMs }: LoadedReplay): ReplayKey => ({ replay: name, seconds: Math.floor(lengthMs / 1000) });

export function entryOf<Entry extends ReplayKey>(file: Entry[], loaded: LoadedReplay | undefined): Entry | undefined {
  const key = loaded && keyOf(loaded);
  return file.find(({ replay, seconds }) => replay === key?.replay && seconds === key.seconds);
}

/** The entry goes last, so that the file is in order of age. Without `content`, it is removed. */
export function withEntry<Content extends object>(
  file: (Content & ReplayKey)[],
  loaded: LoadedReplay,
  content: Content | undefined,
): (Content & ReplayKey)[] {
  const old = entryOf(file, loaded);
  const others = file.filter((entry) => entry !== old);
  return content ? [...others, { ...keyOf(loaded), ...content }] : others;
}
