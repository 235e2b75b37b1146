import type { InSimVersion } from '../../../shared/game/terms';
import type { Peer } from './network';

/** A repeating deadline in game time. */
export class Interval {
  #intervalMs = 0;
  dueMs = Infinity;

  /** An interval of 0 stops it. */
  start(nowMs: number, intervalMs = this.#intervalMs): void {
    this.#intervalMs = intervalMs && Math.max(10, intervalMs);
    this.dueMs = intervalMs ? nowMs + this.#intervalMs : Infinity;
  }

  /** True once for each time that it falls due. */
  takeDue(nowMs: number): boolean {
    if (nowMs < this.dueMs) return false;
    this.dueMs += this.#intervalMs * (1 + Math.floor((nowMs - this.dueMs) / this.#intervalMs));
    return true;
  }
}

/** An InSim program that has sent its IS_ISI. */
export interface Client {
  peer: Peer;
  version: InSimVersion;
  flags: number;
  /** By the wall clock. */
  lastPacketAtMs: number;
  intervals: Record<'positions' | 'gauges' | 'motion', Interval>;
}
