import { Object3D, type Camera, type Scene } from 'three';
import { TransformControls } from 'three/addons/controls/TransformControls.js';
import type { Pose } from '../../../shared/camera/pose';
import { signedDegrees, toDegrees } from '../../../shared/maths';
import { toWorld, type PathCar } from '../../../shared/path/anchor';
import { shiftPath } from '../../../shared/path/edits';
import { subtract, type Vector } from '../../../shared/vector';
import { orientationOf } from '../../scene/lens';
import { moveCorner } from '../actions/corners';
import { changeSelectedKey } from '../actions/keys';
import { changePath, putPath } from '../actions/paths';
import { moveSite } from '../actions/sites';
import { beginDrag, dragging, endDrag } from '../state/history';
import { attempt, editor, openPath, selectedKey } from '../state/store';
import { pathCar, selectedCorner, selectedSite } from '../state/subject';
import { turned, viewpoint } from '../state/viewpoint';
import { inView } from './markers';

interface Target {
  position: Vector;
  moveTo: (position: Vector) => void;
  /** For what can also be turned. */
  pose?: Pose;
  /** For what cannot be raised. */
  level?: boolean;
}

function targetOf(car: PathCar): Target | undefined {
  const { selection } = editor();
  const path = openPath();
  const key = selectedKey()?.key;
  const site = selectedSite();
  const corner = selectedCorner();
  if (corner) return { position: corner.position, moveTo: moveCorner, level: true };
  if (key) return { position: key.position, pose: key, moveTo: (position) => changeSelectedKey({ position }) };
  if (site) return { position: site.position, moveTo: moveSite };
  if (path && selection?.kind === 'path') {
    const { position } = path.keys[0]!;
    return { position, moveTo: (to) => putPath(shiftPath(path, subtract(to, position))) };
  }
  if (path?.aim.kind !== 'point' || selection?.kind !== 'aim') return undefined;
  return {
    position: inView(path.aim.point, car),
    moveTo(position) {
      const point = toWorld({ ...viewpoint.pose, position }, path.anchor, pathCar()).position;
      changePath({ aim: { kind: 'point', point } });
    },
  };
}

/** Arrows to move the selection and rings to turn it. Each ring changes one angle alone, so the horizon stays level. */
export class Gizmo {
  readonly #controls: TransformControls;
  readonly #proxy = new Object3D();
  /** As it was when the drag began. */
  #target: Target | undefined;

  constructor(scene: Scene, camera: Camera, surface: HTMLElement, changed: () => void) {
    const controls = new TransformControls(camera, surface);
    this.#controls = controls;
    controls.showE = controls.showXYZE = false;
    scene.add(this.#proxy, controls.getHelper());
    controls.addEventListener('axis-changed', changed);
    controls.addEventListener('mouseDown', beginDrag);
    controls.addEventListener('mouseUp', () => {
      endDrag();
      changed();
    });
    // A change of track ends the drag while the button is still down.
    controls.addEventListener('objectChange', () => dragging() && attempt(() => this.#apply()));
  }

  get dragging(): boolean {
    return this.#controls.dragging;
  }

  follow(car: PathCar): void {
    if (this.dragging) return;
    const controls = this.#controls;
    const { tool, mode } = editor();
    this.#target = mode === 'lens' ? undefined : targetOf(car);
    if (!this.#target) return void controls.detach();
    const pose = tool === 'rotate' ? this.#target.pose : undefined;
    this.#proxy.position.copy(this.#target.position);
    if (pose) this.#proxy.quaternion.copy(orientationOf({ heading: pose.heading, pitch: 0, roll: 0 }));
    controls.attach(this.#proxy).setMode(pose ? 'rotate' : 'translate');
    controls.setSpace(pose ? 'local' : 'world');
    controls.showX = controls.showY = !pose || openPath()?.aim.kind === 'keys';
    controls.showZ = !this.#target.level;
  }

  #apply(): void {
    const { mode, axis, rotationAngle } = this.#controls as TransformControls & { rotationAngle: number };
    const pose = this.#target?.pose;
    const degrees = toDegrees(rotationAngle);
    const { x, y, z } = this.#proxy.position;
    if (mode === 'translate' || !pose) return this.#target?.moveTo({ x, y, z });
    if (axis === 'Z') return changeSelectedKey({ roll: signedDegrees(pose.roll - degrees) });
    const { heading, pitch } = axis === 'Y' ? turned(pose, degrees, 0) : turned(pose, 0, degrees);
    changeSelectedKey({ heading, pitch });
  }

  close(): void {
    this.#controls.dispose();
  }
}
