import { PerspectiveCamera, Plane, Raycaster, Scene, Vector2, Vector3, type WebGLRenderer } from 'three';
import type { FrameCar } from '../../../shared/carsFrame';
import { needsCar, toWorld } from '../../../shared/path/anchor';
import type { Vector } from '../../../shared/vector';
import { listen, readChannel } from '../../common/channels';
import { carsAreMoving, carsAt, watchPoses } from '../../common/motion';
import { applyPose, PICTURE_ASPECT } from '../../scene/lens';
import { discard } from '../../scene/shapes';
import { Canvas3d } from '../../scene/canvas3d';
import { editor, openPath, useEditor } from '../state/store';
import { lensPose, pathCar, placeholderCar, subjectOf, viewAnchor, trackScene } from '../state/subject';
import { viewpoint } from '../state/viewpoint';
import { Gizmo } from './gizmo';
import { Labels } from './labels';
import { drawMarkers, inView, type Handle } from './markers';
import { watchMouse } from './mouse';
import { Strokes } from './strokes';

function carsToDraw(): readonly FrameCar[] {
  const cars = carsAt();
  const path = openPath();
  return cars.length === 0 && path && needsCar(path) ? [placeholderCar()] : cars;
}

/** From afar a car is less than a pixel, so each gets a dot. */
function carDots(cars: readonly FrameCar[]): Handle[] {
  const path = openPath();
  const subject = subjectOf(cars);
  const car = pathCar(cars);
  return cars.flatMap((one) => {
    const followed = one === subject && path !== undefined && needsCar(path);
    if (viewpoint.reachM < 400 && !(followed && viewAnchor() === 'world')) return [];
    const name = readChannel('standings')?.find(({ plid }) => plid === one.plid)?.name;
    return [
      { position: inView(one, car), label: followed ? (name ?? 'Car') : '', colour: trackScene.colourOf(one.plid) },
    ];
  });
}

function clearViewport(renderer: WebGLRenderer, x: number, y: number, width: number, height: number): void {
  renderer.setViewport(x, y, width, height);
  renderer.setScissor(x, y, width, height);
  renderer.clear();
}

/**
 * Draws the editor's view on `surface`, and the lens wherever `lensBox` lies over it. Returns the function that
 * stops it, or undefined without WebGL.
 */
export function startViewer(surface: HTMLElement, lensBox: HTMLElement): (() => void) | undefined {
  // Markers are drawn in the anchor's space and the world in its own, each by a camera at the same spot.
  const markers = new Scene();
  const markerCamera = new PerspectiveCamera();
  const worldCamera = new PerspectiveCamera();
  const strokes = new Strokes();

  function draw({ renderer, width, height, invalidate }: Canvas3d): void {
    const cars = carsToDraw();
    const car = pathCar(cars);
    const lens = lensPose(cars);
    const onAir = poses.at(performance.now()).pose;
    const lensOnly = lens && editor().mode === 'lens';
    gizmo.follow(car);
    clearViewport(renderer, 0, 0, width, height);
    if (lensOnly) {
      labels.draw([], markerCamera, width, height);
    } else {
      const nearM = viewpoint.reachM / 100;
      applyPose(markerCamera, viewpoint.pose, width / height, nearM);
      applyPose(worldCamera, toWorld(viewpoint.pose, viewAnchor(), car), width / height, nearM);
      trackScene.render(renderer, worldCamera, cars);
      const handles = [...carDots(cars), ...drawMarkers(strokes, car, lens, onAir)];
      renderer.render(markers, markerCamera);
      labels.draw(handles, markerCamera, width, height);
    }
    if (lens) {
      const box = lensBox.getBoundingClientRect();
      const whole = surface.getBoundingClientRect();
      clearViewport(renderer, box.left - whole.left, whole.bottom - box.bottom, box.width, box.height);
      labels.erase(box.left - whole.left, box.top - whole.top, box.width, box.height);
      applyPose(worldCamera, lens, PICTURE_ASPECT);
      trackScene.render(renderer, worldCamera, cars);
    }
    if (carsAreMoving() || poses.pending) invalidate();
  }

  function groundAt(x: number, y: number): Vector | undefined {
    const caster = new Raycaster();
    caster.setFromCamera(
      new Vector2((2 * x) / surface.clientWidth - 1, 1 - (2 * y) / surface.clientHeight),
      markerCamera,
    );
    const land = viewAnchor() === 'world' ? trackScene.landUnder(caster) : undefined;
    const point = land ?? caster.ray.intersectPlane(new Plane(new Vector3(0, 0, 1)), new Vector3());
    return point ? { x: point.x, y: point.y, z: point.z } : undefined;
  }

  const canvas = Canvas3d.open(surface, { fps: 60, softwareFps: 8, draw });
  if (!canvas) return undefined;
  canvas.renderer.autoClear = false;
  canvas.renderer.setScissorTest(true);
  markers.add(strokes);
  const labels = new Labels(surface);
  const gizmo = new Gizmo(markers, markerCamera, surface, canvas.invalidate);
  const { poses, stop: stopPoses } = watchPoses('lens');
  const stopping = new AbortController();
  watchMouse(
    surface,
    { groundAt, gizmoInUse: () => gizmo.dragging, handleAt: (x, y) => labels.pick(x, y) },
    stopping.signal,
  );
  const stops = [
    stopPoses,
    useEditor.subscribe(canvas.invalidate),
    viewpoint.moved.on(canvas.invalidate),
    trackScene.changed.on(canvas.invalidate),
    ...(['lens', 'trackside', 'corners', 'viewed'] as const).map((name) => listen(name, canvas.invalidate)),
  ];
  return () => {
    stops.forEach((stop) => stop());
    stopping.abort();
    discard(strokes);
    [gizmo, labels, canvas].forEach((part) => part.close());
  };
}
