// The car that paths are previewed with, and what the lens shows.
import { aimAt, type Pose } from '../../../shared/camera/pose';
import type { FrameCar } from '../../../shared/carsFrame';
import type { PathCar } from '../../../shared/path/anchor';
import type { CameraSite } from '../../../shared/protocol/camera';
import type { Corner } from '../../../shared/protocol/corners';
import type { CameraPath } from '../../../shared/protocol/paths';
import { numberCorners } from '../../../shared/track/corners';
import { add } from '../../../shared/vector';
import { readChannel } from '../../common/channels';
import { carsAt } from '../../common/motion';
import { TrackScene } from '../../scene/trackScene';
import { compiled, editor, openPath } from './store';

export const trackScene = TrackScene.acquire();

const SITE_FOV = 50;

/** The chosen car, else the one on air, else the best placed. */
export function subjectOf(cars: readonly FrameCar[]): FrameCar | undefined {
  const wanted = [
    editor().plid,
    readChannel('viewed')?.plid,
    ...(readChannel('standings') ?? []).map(({ plid }) => plid),
  ];
  const plid = wanted.find((one) => cars.some((car) => car.plid === one));
  return cars.find((car) => car.plid === plid) ?? cars[0];
}

/** Stands on the finish line while the track is empty, so that a path about a car can still be made. */
export function placeholderCar(): FrameCar {
  const { x, y, z, dirX, dirY } = trackScene.track.course?.at(0) ?? { x: 0, y: 0, z: 0, dirX: 0, dirY: 1 };
  const { heading } = aimAt({ x: 0, y: 0, z: 0 }, { x: dirX, y: dirY, z: 0 });
  return { plid: 0, x, y, z, heading, speed: 0, lagging: false };
}

export function pathCar(cars = carsAt()): PathCar {
  const { x, y, z, heading } = subjectOf(cars) ?? placeholderCar();
  return { position: { x, y, z }, heading };
}

/** The editor's view travels with the open path's anchor, so that its keys hold still to be worked on. */
export const viewAnchor = (state = editor()): CameraPath['anchor'] => openPath(state)?.anchor ?? 'world';

export const allSites = (): readonly CameraSite[] =>
  editor().sites ?? readChannel('trackside')?.cameras.map(({ id, position }) => ({ id, position })) ?? [];

export function selectedSite(): CameraSite | undefined {
  const { selection } = editor();
  return selection?.kind === 'site' ? allSites().find(({ id }) => id === selection.id) : undefined;
}

export function allCorners(): readonly Corner[] {
  const { corners } = editor();
  const { course } = trackScene.track;
  return corners && course ? numberCorners(course, corners) : (readChannel('corners')?.corners ?? []);
}

export function selectedCorner(): Corner | undefined {
  const { selection } = editor();
  return selection?.kind === 'corner' ? allCorners()[selection.number - 1] : undefined;
}

/** The playhead stands for how far through its stretch a car has come. */
export const SITE_PREVIEW_MS = 6000;

export function sitePose({ id, position }: CameraSite, share: number): Pose {
  const { course } = trackScene.track;
  const stretch = readChannel('trackside')?.cameras.find((camera) => camera.id === id);
  const target = course?.at(stretch ? stretch.fromM + stretch.spanM * share : course.locate(position).alongM);
  return { position, ...aimAt(position, target ?? add(position, { x: 0, y: 1, z: 0 })), roll: 0, fov: SITE_FOV };
}

export function lensPose(cars = carsAt()): Pose | undefined {
  const path = openPath();
  const site = selectedSite();
  const { timeMs } = editor();
  if (path) return compiled(path).poseAt(timeMs, pathCar(cars));
  return site && sitePose(site, Math.min(1, timeMs / SITE_PREVIEW_MS));
}
