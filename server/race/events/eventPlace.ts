import { forward } from '../../../shared/camera/pose';
import type { CornerPlace } from '../../../shared/protocol/corners';
import { add, scale, type MapPoint, type Vector } from '../../../shared/vector';
import type { CarMotion } from '../motion/carMotion';
import type { EventDraft } from './eventDraft';

/** One track's corners. */
export interface Corners {
  track: string;
  placeOf(point: MapPoint): CornerPlace | undefined;
}

const PLACED: readonly EventDraft['kind'][] = ['overtake', 'contact', 'spin', 'off', 'slow', 'stopped'];
/** The game reports a contact between two sets of positions, which in a scan can be this far apart. */
const MOST_AHEAD_MS = 2000;

/** Where a pass or an incident was on the track. `nowMs` is the time of the latest positions. */
export function pointOf(
  { kind, timeMs, about }: EventDraft,
  motions: readonly CarMotion[],
  nowMs: number,
): Vector | undefined {
  const motion = motions.find(({ entrant }) => entrant === about[0]);
  if (!motion?.sample || !PLACED.includes(kind) || motion.entrant.inPitLane) return undefined;
  const { sample } = motion;
  const aheadMs = timeMs - nowMs;
  if (aheadMs > MOST_AHEAD_MS) return undefined;
  if (aheadMs >= 0)
    return add(sample, scale(forward({ heading: sample.direction, pitch: 0 }), (sample.speed * aheadMs) / 1000));
  // A pass is told only once it has stuck, by when the car may be at the next corner.
  const then = motion.recent.placeAt(timeMs);
  return then && { ...then, z: sample.z };
}
