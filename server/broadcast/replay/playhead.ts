import type { GameEvent, ReplayInfo } from '../../../shared/game/events';
import { clamp } from '../../../shared/maths';
import { Signal } from '../../../shared/signal';

/** The two clocks are read one after the other, so they can differ by this much at normal speed and still agree. */
const SAME_CLOCK_MS = 100;

export interface LoadedReplay {
  name: string;
  lengthMs: number;
}

const END_MARGIN_MS = 1000;

/** The last position that is safe to play to. At the very end the game may leave the replay. */
export const endOf = ({ lengthMs }: LoadedReplay): number => Math.max(0, lengthMs - END_MARGIN_MS);

/** Which replay the game has loaded and where in it the game is, from what the game says. */
export class Playhead {
  /** Another replay, or none. It does not fire when the link drops, since the same one is usually still there after. */
  readonly replaced = new Signal();
  readonly moved = new Signal<{ fromMs: number; toMs: number }>();
  replay: LoadedReplay | undefined;
  timeMs = 0;
  /** The position in the replay less the race's clock: a replay can begin in the middle of a race. */
  offsetMs = 0;
  #measuredOffsetMs: number | undefined;
  /** Between sets of positions. Each set moves `timeMs` on by this, so it can be this far ahead of the game. */
  intervalMs = 0;
  #speed = 1;
  #clockJustReadMs: number | undefined;

  onEvent(event: GameEvent): void {
    const clockMs = this.#clockJustReadMs;
    this.#clockJustReadMs = event.type === 'time' ? event.timeMs : undefined;
    if (event.type === 'connected') this.intervalMs = event.intervalMs;
    else if (event.type === 'state') this.#speed = event.speed;
    else if (event.type === 'sourceChanged') this.#replace(undefined, 0);
    else if (event.type === 'sessionStart' && !event.requested) this.#move(0);
    else if (event.type === 'time' && this.#measuredOffsetMs !== undefined) this.#move(event.timeMs + this.offsetMs);
    else if (event.type === 'positions' && !event.requested) this.#move(this.timeMs + this.intervalMs);
    else if (event.type === 'replay' && !event.failed) this.#report(event, clockMs);
  }

  #report({ name, lengthMs, timeMs, afterSeek }: ReplayInfo, clockMs: number | undefined): void {
    if (name !== (this.replay?.name ?? '') || (name && lengthMs !== this.replay?.lengthMs)) {
      this.#replace(name ? { name, lengthMs } : undefined, timeMs);
    }
    // The answer to a seek says nothing about a clock that was read before the seek.
    if (this.replay && clockMs !== undefined && !afterSeek) this.#measureOffset(timeMs - clockMs);
    this.#move(timeMs);
  }

  /** A jump in the game can fall between two readings, so a change has to be measured twice. */
  #measureOffset(offsetMs: number): void {
    const agrees = (otherMs: number): boolean =>
      Math.abs(offsetMs - otherMs) <= SAME_CLOCK_MS * Math.max(1, this.#speed);
    if (!agrees(this.offsetMs) && agrees(this.#measuredOffsetMs ?? offsetMs)) this.offsetMs = offsetMs;
    this.#measuredOffsetMs = offsetMs;
  }

  #replace(replay: LoadedReplay | undefined, timeMs: number): void {
    this.replay = replay;
    this.timeMs = timeMs;
    this.offsetMs = 0;
    this.#measuredOffsetMs = undefined;
    this.replaced.emit();
  }

  #move(toMs: number): void {
    if (!this.replay) return;
    const fromMs = this.timeMs;
    this.timeMs = clamp(toMs, 0, this.replay.lengthMs);
    this.moved.emit({ fromMs, toMs: this.timeMs });
  }
}
