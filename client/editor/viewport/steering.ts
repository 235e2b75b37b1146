// What the mouse and the flying keys move: the editor's view or, through the lens, the selected key or camera itself.
import type { Pose } from '../../../shared/camera/pose';
import { clamp } from '../../../shared/maths';
import { fromWorld, placePose } from '../../../shared/path/anchor';
import { changeSelectedKey } from '../actions/keys';
import { moveSite } from '../actions/sites';
import { beginDrag } from '../state/history';
import { editor, showMessage, selectedKey } from '../state/store';
import { lensPose, pathCar, selectedSite } from '../state/subject';
import { turned, viewpoint } from '../state/viewpoint';

const LENS_REACH_M = 12;

export const paceM = (): number => (editor().mode === 'lens' ? LENS_REACH_M : viewpoint.reachM);

/** A change made through the lens begins a drag, which the caller ends. */
export function steer(move: (pose: Pose) => Pose): void {
  if (editor().mode !== 'lens' || !lensPose()) return viewpoint.set(move(viewpoint.pose));
  const selected = selectedKey();
  const site = selectedSite();
  const car = pathCar();
  if (!selected && !site) return showMessage('Select a key to steer it through the lens, or add one here.');
  beginDrag();
  if (!selected) return moveSite(move(lensPose()!).position);
  const { key, path } = selected;
  const { position, heading, pitch, fov } = move(fromWorld(placePose(key, path, car), path.anchor, car));
  changeSelectedKey({ position, fov, ...(path.aim.kind === 'keys' && { heading, pitch }) });
}

/** Turns by degrees. Outside the orbit view, a narrower field of view turns less, for finer aim. */
export function turn(headingBy: number, pitchBy: number): void {
  const { mode } = editor();
  if (mode === 'orbit') viewpoint.orbit(headingBy, pitchBy);
  else if (mode !== 'top') steer((pose) => turned(pose, (headingBy * pose.fov) / 120, (pitchBy * pose.fov) / 120));
}

export const zoomLens = (factor: number): void => steer((pose) => ({ ...pose, fov: clamp(pose.fov * factor, 5, 120) }));
