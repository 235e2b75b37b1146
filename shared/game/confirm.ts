import type { GameEventOf, GameState } from './events';
import type { Instruction } from './instructions';
import type { GameLink } from './link';

const REACTION_MS = 500;
const ANSWER_MS = 3000;

/** Asks the game, and gives its answer or undefined. */
export function ask<About extends 'camera' | 'state' | 'time' | 'replay'>(
  game: GameLink,
  about: About,
): Promise<GameEventOf<About> | undefined> {
  return game.send({ type: 'ask', about }) ? game.next(about, ANSWER_MS) : Promise.resolve(undefined);
}

/** Key presses get no reply, so IS_STA has to show that one worked. */
async function confirmed(game: GameLink, press: Instruction, worked: (state: GameState) => boolean): Promise<boolean> {
  if (!game.send(press)) return false;
  const state = (await game.next('state', REACTION_MS, worked)) ?? (await ask(game, 'state'));
  return state !== undefined && worked(state);
}

/** False if the speed did not change that way. */
export function pressSpeedKey(game: GameLink, way: 'slower' | 'faster'): Promise<boolean> {
  const before = game.state?.speed ?? 1;
  const text = way === 'slower' ? '/press F2' : '/press F3';
  return confirmed(game, { type: 'command', text }, ({ speed }) =>
    way === 'slower' ? speed < before : speed > before,
  );
}

/** False if the game neither paused nor played. */
export function pressPauseKey(game: GameLink): Promise<boolean> {
  const before = game.state?.paused;
  return confirmed(game, { type: 'key', key: 'P' }, ({ paused }) => paused !== before);
}
