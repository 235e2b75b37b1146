// Changes to a path. Each returns a new one, and keeps its keys in order and apart.
import type { Pose } from '../camera/pose';
import { clamp } from '../maths';
import type { CameraPath, Easing, PathKey } from '../protocol/paths';
import { badInput } from '../refusal';
import { add, type Vector } from '../vector';
import { fromWorld, toWorld, type PathCar } from './anchor';
import { compilePath } from './evaluate';
import { MAX_KEYS, MAX_PATH_MS, MIN_KEY_GAP_MS } from './limits';

const NEW_KEY_GAP_MS = 3000;

/** It can be saved once it has a key. */
export const newPath = (name: string): CameraPath => ({
  name,
  keys: [],
  loop: false,
  constantSpeed: false,
  aim: { kind: 'keys' },
  anchor: 'world',
  replayAtMs: null,
});

export function unusedName(wanted: string, taken: readonly string[]): string {
  const stem = wanted.replace(/ \d+$/, '').slice(0, 94).trim();
  let name = wanted;
  for (let number = 2; taken.includes(name); number++) name = `${stem} ${number}`;
  return name;
}

/** Whole milliseconds, each later than the one before. */
function withTimes(path: CameraPath, timesMs: readonly number[]): CameraPath {
  let previousMs = -Infinity;
  const keys = path.keys.map((key, index) => {
    previousMs = Math.max(Math.round(timesMs[index]!), previousMs + MIN_KEY_GAP_MS);
    return { ...key, timeMs: previousMs };
  });
  return { ...path, keys };
}

/** Gives each key the time at which the camera really passes it. */
const settled = (path: CameraPath): CameraPath =>
  path.keys.length > 0 ? withTimes(path, compilePath(path).keyTimesMs) : path;

export const changeKey = (path: CameraPath, index: number, change: Partial<PathKey>): CameraPath => ({
  ...path,
  keys: path.keys.map((key, at) => (at === index ? { ...key, ...change } : key)),
});

/** One key goes at a free `atMs`. Otherwise they follow the key there, and later keys make room. */
export function addKeys(
  before: CameraPath,
  poses: readonly Pose[],
  atMs: number,
): { path: CameraPath; lastIndex: number } {
  if (before.keys.length + poses.length > MAX_KEYS) throw badInput('A path can have 1,000 keys at most.');
  const path = settled(before);
  const earlier = path.keys.filter(({ timeMs }) => timeMs <= Math.round(atMs));
  const later = path.keys.slice(earlier.length);
  const taken = earlier.at(-1)?.timeMs === Math.round(atMs);
  const firstMs = Math.round(atMs) + (taken ? NEW_KEY_GAP_MS : 0);
  const added = poses.map(({ position, heading, pitch, roll, fov }, index): PathKey => {
    return { timeMs: firstMs + index * NEW_KEY_GAP_MS, position, heading, pitch, roll, fov, easing: 'smooth' };
  });
  const roomMs = (poses.length - (taken ? 0 : 1)) * NEW_KEY_GAP_MS;
  const keys = [...earlier, ...added, ...later.map((key) => ({ ...key, timeMs: key.timeMs + roomMs }))];
  return { path: { ...path, keys }, lastIndex: earlier.length + added.length - 1 };
}

/** A key stops short of its neighbours, unless it takes the later keys along. */
export function moveKeyInTime(path: CameraPath, index: number, toMs: number, withLater = false): CameraPath {
  const { keys } = path;
  const fromMs = keys[index]!.timeMs;
  const earliest = (keys[index - 1]?.timeMs ?? -MIN_KEY_GAP_MS) + MIN_KEY_GAP_MS;
  const next = withLater ? undefined : keys[index + 1];
  const latest = next ? next.timeMs - MIN_KEY_GAP_MS : MAX_PATH_MS - (keys.at(-1)!.timeMs - fromMs);
  const shiftMs = clamp(toMs, earliest, latest) - fromMs;
  return withTimes(
    path,
    keys.map(({ timeMs }, at) => timeMs + (at === index || (withLater && at > index) ? shiftMs : 0)),
  );
}

/** Stretches the path so that its last key comes at `lastMs`. */
export function retime(path: CameraPath, lastMs: number): CameraPath {
  const factor = lastMs / (path.keys.at(-1)!.timeMs || 1);
  return withTimes(
    path,
    path.keys.map(({ timeMs }) => timeMs * factor),
  );
}

export function reverse(path: CameraPath): CameraPath {
  const { keys } = path;
  const endsMs = keys[0]!.timeMs + keys.at(-1)!.timeMs;
  const opposite: Partial<Record<Easing, Easing>> = { easeIn: 'easeOut', easeOut: 'easeIn' };
  const turned = keys.map((key, index) => {
    const { easing } = keys.at(index - 1)!;
    return { ...key, timeMs: endsMs - key.timeMs, easing: opposite[easing] ?? easing };
  });
  return { ...path, keys: turned.reverse() };
}

export const shiftPath = (path: CameraPath, by: Vector): CameraPath => ({
  ...path,
  keys: path.keys.map((key) => ({ ...key, position: add(key.position, by) })),
});

/** The keys stay where they are in the world, given where the car is now. */
export const reanchor = (path: CameraPath, anchor: CameraPath['anchor'], car: PathCar): CameraPath => ({
  ...path,
  anchor,
  keys: path.keys.map((key) => fromWorld(toWorld(key, path.anchor, car), anchor, car)),
});
