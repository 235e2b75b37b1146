import { setTimeout as sleep } from 'node:timers/promises';
import type { GameEvent, GameEventOf } from '../../../shared/game/events';
import type { Finding } from '../../../shared/protocol/doctor';
import { notNow } from '../../../shared/refusal';
import { ask } from '../../../shared/game/confirm';
import type { Game } from '../../lfs/game';

export type Outcome = Omit<Finding, 'subject'>;

export interface Check {
  subject: string;
  run: (exam: Examination) => Promise<Outcome>;
}

export const expected = (holds: boolean, text: string): Outcome => ({ verdict: holds ? 'ok' : 'differs', text });
export const noted = (text: string): Outcome => ({ verdict: 'noted', text });
export const skipped = (text: string): Outcome => ({ verdict: 'skipped', text });

/** What the game sends of its own accord during a task. */
export async function eventsDuring(game: Game, task: () => Promise<unknown>): Promise<GameEvent['type'][]> {
  const events: GameEvent['type'][] = [];
  const stop = game.events.on((event) => {
    if (!('requested' in event && event.requested)) events.push(event.type);
  });
  await task().finally(stop);
  return events;
}

export const countOf = (events: GameEvent['type'][], type: GameEvent['type']): number =>
  events.filter((other) => other === type).length;

/** What a check may do with the game. Each step throws once the check has been called off. */
export class Examination {
  constructor(
    readonly game: Game,
    private readonly signal: AbortSignal,
  ) {}

  async wait(ms: number): Promise<void> {
    await sleep(ms);
    this.signal.throwIfAborted();
    this.game.assertConnected();
  }

  async read<About extends 'camera' | 'state' | 'time' | 'replay'>(about: About): Promise<GameEventOf<About>> {
    const answer = await ask(this.game, about);
    this.signal.throwIfAborted();
    if (!answer) throw notNow(`The game did not answer when asked for its ${about}.`);
    return answer;
  }
}
