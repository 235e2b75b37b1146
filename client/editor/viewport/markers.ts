// Paths, keys and cameras as lines, in the space of the view's anchor.
import { Vector3 } from 'three';
import type { Pose } from '../../../shared/camera/pose';
import { clamp, lerp, toRadians } from '../../../shared/maths';
import { fromWorld, placePose, type PathCar } from '../../../shared/path/anchor';
import type { CameraPath } from '../../../shared/protocol/paths';
import { beside } from '../../../shared/track/line';
import { distance, raised, type Vector } from '../../../shared/vector';
import { readChannel } from '../../common/channels';
import { orientationOf, PICTURE_ASPECT } from '../../scene/lens';
import { compiled, editor, openPath, type Selection } from '../state/store';
import { allCorners, allSites, sitePose, viewAnchor, trackScene } from '../state/subject';
import { viewpoint } from '../state/viewpoint';
import type { Strokes } from './strokes';

/** A labelled point. One with a selection can be clicked. */
export interface Handle {
  position: Vector;
  label: string;
  colour: string;
  selection?: Selection;
}

const COLOURS = {
  path: '#ffb400',
  other: '#d5dbe6',
  chosen: '#ffffff',
  lens: '#39e6ff',
  game: '#ff5050',
  site: '#d59bff',
  corner: '#ffd83d',
};
const MAX_OTHER_PATHS = 12;

const traces = new WeakMap<CameraPath, Vector[][]>();

/** One line for each stretch between cuts. */
function traceOf(path: CameraPath): Vector[][] {
  const known = traces.get(path);
  if (known) return known;
  const { keyTimesMs, durationMs, keyedPoseAt } = compiled(path);
  const steps = clamp(Math.floor(900 / path.keys.length), 2, 24);
  const lines: Vector[][] = [[]];
  keyTimesMs.forEach((fromMs, index) => {
    const key = path.keys[index]!;
    lines.at(-1)!.push(key.position);
    if (key.easing === 'cut') return void lines.push([]);
    const toMs = keyTimesMs[index + 1] ?? durationMs;
    for (let step = 1; step <= steps && toMs > fromMs; step++) {
      lines.at(-1)!.push(keyedPoseAt(lerp(fromMs, toMs, step / (steps + 1))).position);
    }
  });
  if (path.loop && path.keys.at(-1)!.easing !== 'cut') lines.at(-1)!.push(path.keys[0]!.position);
  traces.set(path, lines);
  return lines;
}

/** Much the same size on the screen wherever it is, with a peak to show which way is up. */
function drawFrustum(strokes: Strokes, colour: string, pose: Pose, size = 1, roomM = Infinity): void {
  const edge = Math.min(roomM, distance(pose.position, viewpoint.pose.position) * 0.05 * size);
  const half = toRadians(pose.fov / 2);
  const turn = orientationOf(pose);
  const width = Math.sin(half) * edge;
  const depth = Math.cos(half) * edge;
  const at = (x: number, y: number): Vector =>
    new Vector3(x * width, (y * width) / PICTURE_ASPECT, -depth).applyQuaternion(turn).add(pose.position);
  const a = at(-1, 1);
  const b = at(1, 1);
  const c = at(1, -1);
  const d = at(-1, -1);
  const eye = pose.position;
  strokes.line(colour, [eye, a, b, eye, c, d, eye]);
  strokes.line(colour, [d, a, at(0, 1.7), b, c]);
}

function drawPlumbLine(strokes: Strokes, position: Vector): void {
  const { course } = trackScene.track;
  const groundZ = viewAnchor() === 'world' && course ? course.at(course.locate(position).alongM).z : 0;
  strokes.line(COLOURS.chosen, [position, { ...position, z: groundZ }]);
}

function drawPath(strokes: Strokes, path: CameraPath, car: PathCar): Handle[] {
  const { selection } = editor();
  for (const line of traceOf(path)) strokes.line(selection?.kind === 'path' ? COLOURS.chosen : COLOURS.path, line);
  // Frustums that ran into each other would hide the path.
  const gaps = path.keys.slice(1).map((key, index) => distance(key.position, path.keys[index]!.position));
  const roomM = Math.max(1.5, Math.max(...gaps) * 0.35);
  const handles = path.keys.map((key, index): Handle => {
    const chosen = selection?.kind === 'key' && selection.index === index;
    const colour = chosen ? COLOURS.chosen : COLOURS.path;
    const pose = fromWorld(placePose(key, path, car), path.anchor, car);
    drawFrustum(strokes, colour, pose, chosen ? 1.3 : 1, chosen || gaps.length < 4 ? Infinity : roomM);
    if (chosen) drawPlumbLine(strokes, key.position);
    return { position: key.position, label: String(index + 1), colour, selection: { kind: 'key', index } };
  });
  if (path.aim.kind !== 'point') return handles;
  const position = inView(path.aim.point, car);
  return [{ position, label: 'Aim', colour: COLOURS.lens, selection: { kind: 'aim' } }, ...handles];
}

export const inView = (position: Vector, car: PathCar): Vector =>
  fromWorld({ ...viewpoint.pose, position }, viewAnchor(), car).position;

function drawSites(strokes: Strokes): Handle[] {
  const { selection } = editor();
  const { course } = trackScene.track;
  return allSites().map((site): Handle => {
    const chosen = selection?.kind === 'site' && selection.id === site.id;
    const colour = chosen ? COLOURS.chosen : COLOURS.site;
    const stretch = chosen && readChannel('trackside')?.cameras.find(({ id }) => id === site.id);
    drawFrustum(strokes, colour, sitePose(site, 0.5), 0.7);
    if (chosen) drawPlumbLine(strokes, site.position);
    if (stretch && course) {
      const covered = Array.from({ length: 41 }, (_, step) =>
        raised(course.at(stretch.fromM + (stretch.spanM * step) / 40), 0.6),
      );
      strokes.line(COLOURS.path, [site.position, ...covered, site.position]);
    }
    return { position: site.position, label: site.id, colour, selection: { kind: 'site', id: site.id } };
  });
}

/** Each corner is a gate across the road. */
function drawCorners(strokes: Strokes): Handle[] {
  const { selection } = editor();
  return allCorners().map(({ number, name, position, alongM }): Handle => {
    const colour = selection?.kind === 'corner' && selection.number === number ? COLOURS.chosen : COLOURS.corner;
    const node = trackScene.track.course?.at(alongM);
    if (node) {
      const left = beside(node, node.edgeLeft);
      const right = beside(node, node.edgeRight);
      strokes.line(colour, [left, raised(left, 5), raised(right, 5), right]);
    }
    return { position, label: `${number} ${name}`, colour, selection: { kind: 'corner', number } };
  });
}

export function drawMarkers(strokes: Strokes, car: PathCar, lens: Pose | undefined, onAir: Pose | null): Handle[] {
  const { tab, paths } = editor();
  const path = openPath();
  const anchor = viewAnchor();
  const handles = path ? drawPath(strokes, path, car) : tab === 'trackside' ? drawSites(strokes) : [];
  if (tab === 'corners') handles.push(...drawCorners(strokes));
  if (tab === 'paths' && anchor === 'world') {
    const others = [...paths.values()].filter((other) => other !== path && other.anchor === 'world');
    for (const line of others.slice(0, MAX_OTHER_PATHS).flatMap(traceOf)) strokes.line(COLOURS.other, line);
  }
  if (lens) drawFrustum(strokes, COLOURS.lens, fromWorld(lens, anchor, car), 1.7);

  if (onAir) {
    const pose = fromWorld(onAir, anchor, car);
    drawFrustum(strokes, COLOURS.game, pose);
    const label = readChannel('lens')?.exact ? 'Game' : 'Game, roughly';
    handles.push({ position: pose.position, label, colour: COLOURS.game });
  }
  strokes.show();
  return handles;
}
