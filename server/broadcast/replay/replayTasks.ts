import { ask } from '../../../shared/game/confirm';
import type { GameLink } from '../../../shared/game/link';
import { notNow } from '../../../shared/refusal';
import type { ProgrammeController } from '../programme';
import type { Loop } from './loop';
import type { Place, Review } from './review';
import type { Transport } from './transport';

interface Parts {
  game: GameLink;
  transport: Transport;
  review: Review;
  loop: Loop;
  programme: ProgrammeController;
}

/** It must leave the replay at `place.timeMs`, and end soon after `signal` is aborted. */
type Task = (place: Place, signal: AbortSignal) => Promise<void>;

/**
 * Lends the replay and the picture to one long task at a time, such as a scan. What the task plays counts neither as
 * played nor as a review. Afterwards the speed, the pause and the shot are as they were.
 */
export class ReplayTasks {
  #running: { stop: AbortController; done: Promise<unknown> } | undefined;

  constructor(private readonly parts: Parts) {
    parts.game.events.onExceptPositions(
      ({ type }) => type === 'disconnected' && void this.stop('The link to the game dropped.'),
    );
    parts.transport.playhead.replaced.on(() => void this.stop('The game has left the replay.'));
  }

  /** Throws why no task can begin now. */
  assertFree(): void {
    const { transport, programme } = this.parts;
    transport.assertFree();
    programme.assertNotSuspended();
    if (transport.seeker.destination) throw notNow('LFS is still searching the replay. Try again when it has arrived.');
  }

  /** `busy` is what the replay controls answer meanwhile. */
  run(busy: string, task: Task): Promise<void> {
    const { transport, review, loop, programme } = this.parts;
    this.assertFree();
    const stop = new AbortController();
    transport.busy = busy;
    loop.stop();
    const done = programme
      .suspend(
        () => review.setAside(() => this.#fromHere(task, stop.signal)),
        () => void this.stop('The camera was taken on the desk.'),
      )
      .finally(() => (this.#running = transport.busy = undefined));
    this.#running = { stop, done: done.catch(() => undefined) };
    return done;
  }

  /** Resolves when the replay is back. The task fails with `why`. */
  async stop(why: string): Promise<void> {
    this.#running?.stop.abort(notNow(why));
    await this.#running?.done;
  }

  async #fromHere(task: Task, signal: AbortSignal): Promise<void> {
    const { game, transport } = this.parts;
    await ask(game, 'replay');
    const { timeMs, paused, speed } = transport;
    const { replay } = transport.playhead;
    try {
      await task({ timeMs, paused, speed }, signal);
    } finally {
      if (transport.controls(replay)) {
        await transport.pause(paused);
        await transport.changeSpeed(() => speed);
      }
    }
  }
}
