import { aimAt, type Pose } from '../../../shared/camera/pose';
import { clamp } from '../../../shared/maths';
import { fromWorld, placePose } from '../../../shared/path/anchor';
import { formatCp, parseCp } from '../../../shared/path/cp';
import { addKeys, changeKey, moveKeyInTime, newPath, retime, unusedName } from '../../../shared/path/edits';
import type { CameraPath, PathKey } from '../../../shared/protocol/paths';
import { distance, raised, type Vector } from '../../../shared/vector';
import { runCommand } from '../../common/commands';
import { compiled, editor, needKey, openPath, selectedKey, setEditor, showMessage } from '../state/store';
import { lensPose, pathCar, viewAnchor } from '../state/subject';
import { viewpoint } from '../state/viewpoint';
import { deletePath, needPath, putPath, takenNames } from './paths';

const atKey = (path: CameraPath, index: number): { selection: { kind: 'key'; index: number }; timeMs: number } => ({
  selection: { kind: 'key', index },
  timeMs: compiled(path).keyTimesMs[index]!,
});

export const selectKey = (index: number): void => setEditor({ ...atKey(needPath(), index), playing: false });

export function selectNeighbour(direction: -1 | 1): void {
  const times = compiled(needPath()).keyTimesMs;
  const { timeMs } = editor();
  const index = direction > 0 ? times.findIndex((ms) => ms > timeMs) : times.findLastIndex((ms) => ms < timeMs);
  selectKey(index >= 0 ? index : direction > 0 ? times.length - 1 : 0);
}

/** The poses are in the space of the open path's anchor. */
function addPoses(poses: readonly Pose[]): void {
  const open = openPath();
  const start = open ?? newPath(unusedName('Path', takenNames()));
  const { path, lastIndex } = addKeys(start, poses, open ? editor().timeMs : 0);
  putPath(path, atKey(path, lastIndex));
}

const fromTheWorld = (pose: Pose): Pose => fromWorld(pose, viewAnchor(), pathCar());

/** In the lens view this is the path's own pose, so a key added there does not change the move. */
function viewPose(): Pose {
  const path = openPath();
  return path && editor().mode === 'lens' ? compiled(path).keyedPoseAt(editor().timeMs) : viewpoint.pose;
}

export const addKeyFromView = (): void => addPoses([viewPose()]);

export async function addKeyFromGame(): Promise<void> {
  addPoses([fromTheWorld((await runCommand('camera.grab', {})).pose)]);
}

export function addKeysFromCp(text: string): void {
  const poses = parseCp(text);
  addPoses(poses.map(fromTheWorld));
  if (poses.length > 1) showMessage(`Added ${poses.length} keys.`);
}

/** Above a point of the ground, looking the way the path is going. */
export function addKeyAbove(ground: Vector): void {
  const position = raised(ground, viewAnchor() === 'world' ? 10 : 2);
  const path = openPath();
  const from = path && compiled(path).keyedPoseAt(editor().timeMs).position;
  const heading = from && distance(from, position) > 1 ? aimAt(from, position).heading : viewpoint.pose.heading;
  addPoses([{ position, heading, pitch: -12, roll: 0, fov: 60 }]);
}

export function changeSelectedKey(change: Partial<PathKey>): void {
  const { path, index } = needKey();
  const changed = changeKey(path, index, change);
  putPath(changed, atKey(changed, index));
}

export function setKeyFromView(): void {
  const { position, heading, pitch, roll, fov } = viewPose();
  changeSelectedKey({ position, heading, pitch, roll, fov });
}

/** At constant speed only the ends have times of their own, and the last one stretches the whole path. */
export function timeSelectedKey(toMs: number, withLater = false): void {
  const { path, index } = needKey();
  const stretching = path.constantSpeed && index > 0;
  if (stretching && index < path.keys.length - 1) {
    throw new Error('At constant speed, distance decides when this key comes. Turn it off to time keys by hand.');
  }
  const moved = stretching ? retime(path, toMs) : moveKeyInTime(path, index, toMs, withLater || path.constantSpeed);
  putPath(moved, atKey(moved, index));
}

export const nudgeSelectedKey = (byMs: number): void => timeSelectedKey(needKey().key.timeMs + byMs);

/** Without its first key a path still starts when it did. */
export function deleteKey(): void {
  const { path, index, key } = needKey();
  if (path.keys.length === 1) return deletePath();
  const rest = { ...path, keys: path.keys.filter((_, at) => at !== index) };
  const shorter = index === 0 ? moveKeyInTime(rest, 0, key.timeMs, true) : rest;
  putPath(shorter, atKey(shorter, clamp(index - 1, 0, rest.keys.length - 1)));
}

/** The selected key, or else what the lens shows. */
export async function copyCp(): Promise<void> {
  const selected = selectedKey();
  const line = formatCp(selected ? placePose(selected.key, selected.path, pathCar()) : (lensPose() ?? viewpoint.pose));
  try {
    await navigator.clipboard.writeText(line);
    showMessage(`Copied ${line}`);
  } catch {
    showMessage(`The browser keeps its clipboard to itself. Select this and copy it: ${line}`, true);
  }
}
