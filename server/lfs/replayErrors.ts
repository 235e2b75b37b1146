import { BEYOND_END, NO_REPLAY } from '../../shared/game/terms';
import { notFound, notNow, type Refusal } from '../../shared/refusal';

const NOT_FOUND = 6;

/** By IS_RIP's error code. */
const WORDS: Record<number, string> = {
  2: 'This is a dedicated host, which cannot play replays. Connect Gantry to the game itself.',
  3: 'LFS cannot start a replay from where it is. Leave the race or the host, go to its entry screen and try again.',
  4: NO_REPLAY,
  5: 'LFS could not read the request. Try a shorter replay name, in plain letters.',
  [NOT_FOUND]:
    "There is no replay of that name. Check the spelling, and that it is in the game's data/mpr or data/spr.",
  7: 'LFS cannot load that replay: it is damaged, or from another version of the game.',
  8: BEYOND_END,
  9: 'LFS could not start the replay, and gave no reason. Try loading it in the game.',
  10: 'The search was stopped in the game before it got there.',
  11: 'LFS cannot reach that time, because this single-player replay is out of sync.',
};

/** Undefined for 0 and 1, which are success. */
export function refusalOf(code: number): Refusal | undefined {
  if (code <= 1) return undefined;
  const words = WORDS[code] ?? `LFS refused with replay error ${code}, which Gantry does not know.`;
  return code === NOT_FOUND ? notFound(words) : notNow(words);
}
