import { isCut } from '../../shared/camera/cut';
import { blend, type Pose } from '../../shared/camera/pose';
import { lerp } from '../../shared/maths';
import type { GameClock } from './gameClock';

const MAX_POSES = 120;
/** While game time stands still, poses are played in the order of their arrival, this much later. */
const PAUSED_DELAY_MS = 80;
/** After a silence this long, the camera has stood still until the next pose. */
const STILL_MS = 250;

/** A pose, null if it is not known, and the game time that it is for. */
export interface TimedPose {
  pose: Pose | null;
  timeMs: number;
}

function between({ pose: from, timeMs }: TimedPose, { pose: to, timeMs: toMs }: TimedPose, share: number): Pose | null {
  if (!from || !to) return from;
  return isCut(from, to, toMs - timeMs) ? from : blend(from, to, share);
}

/** A camera's latest poses, played by the same clock as the cars so that it stays with the car that it follows. */
export class PoseTrail {
  #entries: (TimedPose & { arrivedMs: number })[] = [];

  constructor(private readonly clock: GameClock) {}

  /** Whether poses are still waiting for their turn. */
  get pending(): boolean {
    return this.#entries.length > 1;
  }

  add(lens: TimedPose | null, nowMs: number): void {
    const { pose, timeMs } = lens ?? { pose: null, timeMs: this.#entries.at(-1)?.timeMs ?? 0 };
    // After a seek back, the poses for later times will never be due.
    const kept = this.#entries.filter((entry) => entry.timeMs <= timeMs).slice(1 - MAX_POSES);
    const last = kept.at(-1);
    if (last && nowMs - last.arrivedMs > STILL_MS) kept.push({ pose: last.pose, timeMs, arrivedMs: nowMs });
    this.#entries = [...kept, { pose, timeMs, arrivedMs: nowMs }];
  }

  /** The pose to draw, and the game time to draw the cars at: the clock's, or a little later in a pause. */
  at(nowMs: number): TimedPose {
    const clockMs = this.clock.at(nowMs);
    const key = this.clock.stoppedAt(nowMs) ? 'arrivedMs' : 'timeMs';
    const atMs = key === 'timeMs' ? clockMs : nowMs - PAUSED_DELAY_MS;
    // The first entry always moves up to the present, so that the end of a pause cannot take the camera back.
    while ((this.#entries[1]?.[key] ?? Infinity) <= atMs) this.#entries.shift();

    const [from, to] = this.#entries;
    if (!from) return { pose: null, timeMs: clockMs };
    if (to && atMs > from[key]) {
      const share = (atMs - from[key]) / (to[key] - from[key]);
      from.pose = between(from, to, share);
      from.timeMs = lerp(from.timeMs, to.timeMs, share);
      from.arrivedMs = lerp(from.arrivedMs, to.arrivedMs, share);
    }
    return { pose: from.pose, timeMs: Math.max(clockMs, from.timeMs) };
  }
}
