// The one evaluator: the editor's preview and the packets sent to the game both come from here.
import type { Pose } from '../camera/pose';
import { clamp, modulo, signedDegrees } from '../maths';
import type { CameraPath, PathKey } from '../protocol/paths';
import { distance } from '../vector';
import { needsCar, placePose, type PathCar } from './anchor';
import { curveThrough, locate, runningTotals, type Curve } from './curve';
import { keyedRoute, steadyRoute } from './route';

export interface CompiledPath {
  /** Up to the last key or, for a loop, until it is back at the first. */
  durationMs: number;
  loop: boolean;
  needsCar: boolean;
  /** When the camera passes each key: the key's own time, unless the speed is constant. */
  keyTimesMs: readonly number[];
  /** Takes any time: a loop goes round, and any other path holds its ends. */
  poseAt: (timeMs: number, car?: PathCar) => Pose;
  /** Before the anchor and the aim are applied. */
  keyedPoseAt: (timeMs: number) => Pose;
  /** Whether the picture jumps after `fromMs` and up to `toMs`, so that the game must not glide there. */
  cutsBetween: (fromMs: number, toMs: number) => boolean;
}

const MIN_RETURN_MS = 1000;

const samePose = (a: Pose, b: Pose): boolean =>
  distance(a.position, b.position) < 0.001 &&
  [a.heading - b.heading, a.pitch - b.pitch, a.roll - b.roll, a.fov - b.fov].every(
    (difference) => Math.abs(signedDegrees(difference)) < 0.01,
  );

/** A loop that ends away from its start flies back at its average speed, unless its last key is a cut. */
function flownKeys({ keys, loop }: CameraPath): readonly PathKey[] {
  const first = keys[0]!;
  const last = keys.at(-1)!;
  if (!loop || last.easing === 'cut' || samePose(first, last)) return keys;
  const spanMs = last.timeMs - first.timeMs;
  const metres = keys.slice(1).reduce((sum, key, index) => sum + distance(key.position, keys[index]!.position), 0);
  const share = metres > 0.01 ? distance(first.position, last.position) / metres : 0;
  const returnMs = Math.max(MIN_RETURN_MS, Math.round(spanMs * Math.max(share, 1 / keys.length)));
  return [...keys, { ...first, timeMs: last.timeMs + returnMs }];
}

export const durationOf = (path: CameraPath): number => flownKeys(path).at(-1)!.timeMs;

/** Each angle becomes the one nearest to the angle before, so that every turn goes the short way. */
const unwrapped = (angles: readonly number[]): number[] =>
  runningTotals(
    angles[0]!,
    angles.slice(1).map((angle, index) => signedDegrees(angle - angles[index]!)),
  );

/** The path must have a key. */
export function compilePath(path: CameraPath): CompiledPath {
  const keys = flownKeys(path);
  const column = <Field extends keyof PathKey>(field: Field): PathKey[Field][] => keys.map((key) => key[field]);
  const startMs = keys[0]!.timeMs;
  const durationMs = keys.at(-1)!.timeMs;
  const periodMs = path.loop ? durationMs - startMs : 0;
  const closed = path.loop && samePose(keys[0]!, keys.at(-1)!);
  const { knots, positionAt } = (path.constantSpeed ? steadyRoute : keyedRoute)(
    { times: column('timeMs'), easings: column('easing'), closed },
    column('position'),
  );
  const turning = (field: 'heading' | 'roll'): Curve => curveThrough(knots, unwrapped(column(field)));
  const heading = turning('heading');
  const roll = turning('roll');
  const pitch = curveThrough(knots, column('pitch'));
  const fov = curveThrough(knots, column('fov'));
  const cutsMs = knots.times.filter((_, index) => keys[index - 1]?.easing === 'cut');
  if (periodMs && !closed) cutsMs.push(durationMs);

  function keyedPoseAt(timeMs: number): Pose {
    const lapMs = periodMs && timeMs >= durationMs ? startMs + modulo(timeMs - startMs, periodMs) : timeMs;
    const [segment, share] = locate(knots.times, lapMs);
    return {
      position: positionAt(segment, share),
      heading: modulo(heading(segment, share), 360),
      pitch: clamp(pitch(segment, share), -90, 90),
      roll: signedDegrees(roll(segment, share)),
      fov: fov(segment, share),
    };
  }

  const timesPassed = (cutMs: number, timeMs: number): number =>
    timeMs < cutMs ? 0 : 1 + (periodMs && Math.floor((timeMs - cutMs) / periodMs));

  return {
    durationMs,
    loop: path.loop,
    needsCar: needsCar(path),
    keyTimesMs: knots.times.slice(0, path.keys.length),
    keyedPoseAt,
    poseAt: (timeMs, car) => placePose(keyedPoseAt(timeMs), path, car),
    cutsBetween: (fromMs, toMs) => cutsMs.some((cutMs) => timesPassed(cutMs, toMs) > timesPassed(cutMs, fromMs)),
  };
}
