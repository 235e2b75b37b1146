import type { LoopState } from '../../../shared/protocol/replay';
import { badInput, notNow } from '../../../shared/refusal';
import { BEYOND_END } from '../../../shared/game/terms';
import { Signal } from '../../../shared/signal';
import type { Transport } from './transport';

const SHORTEST_MS = 500;
/** At normal speed. A longer move between two readings of the position is a jump in the game, not play. */
const LONGEST_STEP_MS = 1500;
const NONE: LoopState = { inMs: null, outMs: null, on: false };

/** Goes back to the in point each time that play passes the out point. */
export class Loop {
  readonly failed = new Signal<unknown>();
  state = NONE;

  constructor(private readonly transport: Transport) {
    transport.playhead.replaced.on(() => this.clear());
    transport.playhead.moved.on(({ fromMs, toMs }) => {
      const { inMs, outMs, on } = this.state;
      if (!on || inMs === null || outMs === null || fromMs >= outMs || toMs < outMs) return;
      if (transport.seeker.destination || toMs - fromMs > LONGEST_STEP_MS * Math.max(1, transport.speed)) return;
      transport.seek(inMs).catch((error) => {
        this.stop();
        this.failed.emit(error);
      });
    });
  }

  clear(): void {
    this.state = NONE;
  }

  stop(): void {
    this.state = { ...this.state, on: false };
  }

  /** As in a video editor, a point on the wrong side of the other one takes that one away. */
  setPoint(point: 'in' | 'out', timeMs: number, lengthMs: number): void {
    if (timeMs > lengthMs) throw badInput(BEYOND_END);
    // The end itself is never passed.
    const atMs = Math.max(0, Math.min(timeMs, lengthMs - SHORTEST_MS));
    const next = { ...this.state, [point === 'in' ? 'inMs' : 'outMs']: atMs };
    const crossed = (next.outMs ?? Infinity) - (next.inMs ?? -Infinity) < SHORTEST_MS;
    this.state = crossed ? { ...next, [point === 'in' ? 'outMs' : 'inMs']: null, on: false } : next;
  }

  async start(): Promise<void> {
    const { inMs, outMs } = this.state;
    if (inMs === null || outMs === null) throw notNow("Set the loop's in and out points first.");
    await this.transport.seek(inMs, false);
    this.state = { ...this.state, on: this.state.inMs !== null && this.state.outMs !== null };
  }
}
