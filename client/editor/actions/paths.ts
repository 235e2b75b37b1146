import { Raycaster, Vector3 } from 'three';
import { forward } from '../../../shared/camera/pose';
import { unusedName } from '../../../shared/path/edits';
import { carChase, carFlyBy, carOrbit, gridWalk, lapFlyover } from '../../../shared/path/readyMade';
import type { CameraPath } from '../../../shared/protocol/paths';
import type { Course } from '../../../shared/track/course';
import { readChannel } from '../../common/channels';
import { carsAt } from '../../common/motion';
import { edit } from '../state/history';
import { editor, openPath, pathsWith, setEditor, showMessage, type EditorState } from '../state/store';
import { lensPose, trackScene } from '../state/subject';
import { framePath } from './view';

const AIM_REACH_M = 300;

type Extras = Partial<Pick<EditorState, 'selection' | 'timeMs'>>;

export function needPath(): CameraPath {
  const path = openPath();
  if (!path) throw new Error('Open a path first, or add a key to start one.');
  return path;
}

/** Saves a path under its own name, and opens it. */
export const putPath = (path: CameraPath, extras: Extras = {}): void =>
  edit({ paths: pathsWith([path.name, path]), tab: 'paths', name: path.name, ...extras });

export const changePath = (change: Partial<CameraPath>): void => putPath({ ...needPath(), ...change });

export function showPath(name: string | null): void {
  setEditor({ tab: 'paths', name, selection: null, timeMs: 0, playing: false, zoom: 1 });
  if (name !== null) framePath();
}

/** The server's list counts too, since a path may not have been fetched yet. */
export const takenNames = (): string[] => [
  ...editor().paths.keys(),
  ...(readChannel('paths')?.paths.map(({ name }) => name) ?? []),
];

/** Nothing is overwritten: a name in use gets a number. */
export function addPaths(added: readonly CameraPath[]): void {
  const paths = new Map(editor().paths);
  const taken = takenNames();
  for (const path of added) {
    const name = unusedName(path.name, taken);
    taken.push(name);
    paths.set(name, { ...path, name });
  }
  edit({ paths, tab: 'paths', name: taken.at(-1)!, selection: null, timeMs: 0 });
  showPath(taken.at(-1)!);
}

export function renamePath(text: string): void {
  const path = needPath();
  const name = text.trim();
  if (name === path.name) return;
  if (!name) throw new Error('A path needs a name.');
  if (editor().paths.has(name)) throw new Error(`A path is already called "${name}".`);
  edit({ paths: pathsWith([path.name, undefined], [name, { ...path, name }]), name });
}

export function deletePath(): void {
  const { name } = needPath();
  edit({ paths: pathsWith([name, undefined]), name: null, selection: null, timeMs: 0 });
  showMessage(`Deleted "${name}". Undo brings it back.`);
}

/** A new point starts on what the lens is looking at, so that the picture does not jump. */
export function setAim(kind: CameraPath['aim']['kind']): void {
  const path = needPath();
  const lens = lensPose();
  if (kind !== 'point') return changePath({ aim: { kind } });
  const from = new Vector3().copy(lens!.position);
  const along = new Vector3().copy(forward(lens!));
  const land = trackScene.landUnder(new Raycaster(from, along, 1, AIM_REACH_M));
  const { x, y, z } = land ?? from.addScaledVector(along, AIM_REACH_M / 4);
  putPath({ ...path, aim: { kind, point: { x, y, z } } }, { selection: { kind: 'aim' } });
}

function needCourse(): Course {
  const { course } = trackScene.track;
  if (!course) throw new Error('The track is not known yet. Drop its .pth file here, or let the cars drive two laps.');
  return course;
}

function walkThisGrid(): CameraPath {
  const cars = carsAt();
  const standing = cars.filter(({ speed }) => speed < 0.5);
  return gridWalk(needCourse(), standing.length > cars.length * 0.75 ? standing : [], cars.length);
}

export const READY_MADE: Record<string, () => CameraPath> = {
  'Lap flyover': () => lapFlyover(needCourse()),
  'Grid walk': walkThisGrid,
  Orbit: carOrbit,
  Chase: carChase,
  'Fly-by': carFlyBy,
};
