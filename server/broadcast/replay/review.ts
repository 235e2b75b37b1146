import type { Transport } from './transport';

/** Less than this behind the furthest point is the play of the clocks, not a rewind. */
const BEHIND_MS = 400;
const NEAR_END_MS = 2000;

export interface Place {
  timeMs: number;
  paused: boolean;
  speed: number;
}

/** Tells a review of the past from a replay that is being broadcast, and remembers the way back. */
export class Review {
  furthestMs = 0;
  /** Where the operator was before jumping to an event, mark or path. */
  origin: Place | undefined;
  eventId: string | null = null;
  /** Whether passing the furthest point ends the review. It does not after a jump to beyond that point. */
  #mayCatchUp = true;
  #aside = false;

  constructor(private readonly transport: Transport) {
    const { playhead, seeker } = transport;
    playhead.replaced.on(() => this.resume());
    playhead.moved.on(({ fromMs, toMs }) => {
      if (seeker.destination || this.#aside) return;
      const marginMs = NEAR_END_MS * Math.max(1, transport.speed);
      const wentRound =
        toMs < fromMs - marginMs && toMs < marginMs && fromMs > (playhead.replay?.lengthMs ?? 0) - marginMs;
      if (wentRound || (toMs > this.furthestMs && this.#mayCatchUp)) this.resume();
    });
  }

  get reviewing(): boolean {
    const { seeker, playhead, timeMs, reason } = this.transport;
    const slackMs = Math.max(BEHIND_MS, playhead.intervalMs);
    if (this.#aside) return false;
    return reason === null && !seeker.loading && (this.origin !== undefined || timeMs < this.furthestMs - slackMs);
  }

  /** The broadcast goes on from the present position. */
  resume(): void {
    this.furthestMs = this.transport.timeMs;
    this.forgetOrigin();
  }

  /** Whatever the task plays is neither a review nor played. It must leave the replay where it found it. */
  async setAside(task: () => Promise<void>): Promise<void> {
    this.#aside = true;
    await task().finally(() => (this.#aside = false));
  }

  forgetOrigin(): void {
    this.origin = undefined;
    this.eventId = null;
    this.#mayCatchUp = true;
  }

  /** Runs a jump that `origin` leads back from. A run of jumps leads back to before the first. */
  async leave(toMs: number, eventId: string | null, jump: () => Promise<void>): Promise<void> {
    const { timeMs, paused, speed } = this.transport;
    const before = { origin: this.origin, eventId: this.eventId, mayCatchUp: this.#mayCatchUp };
    this.origin ??= { timeMs, paused, speed };
    this.eventId = eventId;
    // Until the jump begins, play goes on at the furthest point and must not end the review.
    this.#mayCatchUp = false;
    try {
      await jump();
      if (this.eventId === eventId) this.#mayCatchUp = !this.origin || toMs <= this.furthestMs;
    } catch (error) {
      // Merged jumps fail together, and the first of them has then already cleared the origin.
      if (this.origin) {
        this.origin = before.origin;
        this.eventId = before.eventId;
        this.#mayCatchUp = before.mayCatchUp;
      }
      throw error;
    }
  }
}
