// What stands beside the demo's circuit. All of it is invented, and kept clear of every road.
import { Color } from 'three';
import { lerp, seededRandom } from '../../../shared/maths';
import type { TrackNode } from '../../../shared/track/line';
import { raised, type Vector } from '../../../shared/vector';
import type { Shapes } from '../shapes';
import { clearance, eachStretch, offEdge, patch, runOff, SIDES, type Side, type Station } from './stations';
import type { Terrain } from './terrain';

const BOARDS = ['#f2f3f5', '#1459b8', '#f2f3f5', '#d8322c', '#15181e', '#ffb400', '#0d8a57'];
const CROWD = ['#e9e4da', '#c8433a', '#2f5fa8', '#e6b93c', '#32363f', '#d9a784'];
const STEEL = '#b4bac2';
const CONCRETE = '#d5d6d2';
const DARK = '#1b1f27';
const TREES = 900;

export function addBarriers(shapes: Shapes, stations: readonly Station[], roads: readonly Station[]): void {
  const posts = stations.filter((_, index) => index % 3 === 0 || index === stations.length - 1);
  for (const side of SIDES) {
    const foot = (at: Station): Vector => offEdge(at, side, runOff(at, side) + 0.5);
    const clear = posts.map((at) => clearance(roads, foot(at)) > Math.max(1.5, runOff(at, side) * 0.8));
    eachStretch(posts, (a, b, index) => {
      if (!clear[index - 1] || !clear[index]) return;
      const band = (colour: string, bottom: number, top: number): void => {
        const corners = [raised(foot(a), bottom), raised(foot(b), bottom), raised(foot(b), top), raised(foot(a), top)];
        shapes.face(colour, ...corners);
        shapes.face(colour, ...corners.reverse());
      };
      const advertised = Math.floor(index / 14) % 3 !== 2;
      band('#6d737b', -3, 0);
      band(advertised ? BOARDS[Math.floor(index / 2) % BOARDS.length]! : STEEL, 0, 0.9);
    });
  }
}

export function addStartGantry(shapes: Shapes, finish: TrackNode): void {
  const left = finish.edgeLeft - 2;
  const right = finish.edgeRight + 2;
  for (const leg of [left, right]) shapes.block(STEEL, patch(finish, leg - 0.25, leg + 0.25, -0.3, 0.3), -2, 6.4);
  shapes.block(DARK, patch(finish, left - 0.3, right + 0.3, -0.4, 0.4), 6.4, 7.7);
  shapes.block('#ffb400', patch(finish, left - 0.3, right + 0.3, -0.4, 0.4), 7.7, 7.95);
  addStartLights(shapes, finish, '#3a1f1f', 0.45);
}

/** They stand out by `depth` on both sides of the gantry, since most cameras face the grid. */
export function addStartLights(shapes: Shapes, finish: TrackNode, colour: string, depth: number): void {
  for (let light = -2; light <= 2; light++) {
    const at = (finish.edgeLeft + finish.edgeRight) / 2 + light * 1.3;
    shapes.block(colour, patch(finish, at - 0.4, at + 0.4, -depth, depth), 6.65, 7.45);
  }
}

/** A footprint beside a station, from one distance off the road's edge to another. */
function plot(at: Station, side: Side, from: number, to: number, back: number, front: number): Vector[] {
  const [near, far] = side > 0 ? [at.edgeRight + from, at.edgeRight + to] : [at.edgeLeft - to, at.edgeLeft - from];
  return patch(at, near, far, back, front);
}

function addStand(shapes: Shapes, at: Station, side: Side, from: number, random: () => number): void {
  for (let row = 0; row < 7; row++) {
    const inner = from + row * 1.3;
    const top = 1.2 + row * 0.75;
    shapes.block('#8d939c', plot(at, side, inner, inner + 1.3, -16, 16), -4, top);
    const { x, y, z } = offEdge(at, side, inner + 0.5, top);
    const onRow = (along: number, up: number): Vector => ({
      x: x + at.dirX * along,
      y: y + at.dirY * along,
      z: z + up,
    });
    for (let seat = -15.5; seat < 15; seat += 0.9) {
      const corners = [onRow(seat, 0), onRow(seat + 0.6, 0), onRow(seat + 0.5, 0.9), onRow(seat + 0.1, 0.9)];
      if (random() < 0.8)
        shapes.face(CROWD[Math.floor(random() * CROWD.length)]!, ...(side < 0 ? corners : corners.reverse()));
    }
  }
  shapes.block(CONCRETE, plot(at, side, from + 9.1, from + 9.5, -16, 16), -4, 9.5);
  shapes.block('#f2f3f5', plot(at, side, from + 1, from + 10, -16.5, 16.5), 9.5, 9.8);
}

/** By the finish line and outside the slow corners, wherever there is room. */
export function addGrandstands(shapes: Shapes, stations: readonly Station[], roads: readonly Station[]): void {
  const random = seededRandom(7);
  stations.forEach((at, index) => {
    const byTheLine = Math.min(index, stations.length - index) < 30;
    if (index % 12 !== 6 || !(byTheLine || (Math.abs(at.bend) > 1 / 55 && index % 24 === 6))) return;
    for (const side of SIDES.filter((other) => byTheLine || other * at.bend > 0)) {
      const from = runOff(at, side) + 8;
      const room = plot(at, side, from, from + 10, -17, 17).every((corner) => clearance(roads, corner) > from - 3);
      if (room) addStand(shapes, at, side, from, random);
    }
  });
}

export function addGarages(shapes: Shapes, lane: readonly Station[], track: readonly Station[]): void {
  lane.forEach((at, index) => {
    if (index % 3 || Math.abs(index / lane.length - 0.5) > 0.25 || Math.abs(at.bend) > 1 / 300) return;
    const side = clearance(track, offEdge(at, 1, 4)) > clearance(track, offEdge(at, -1, 4)) ? 1 : -1;
    if (plot(at, side, 3, 13, -4.6, 4.6).some((corner) => clearance(track, corner) < 6)) return;
    shapes.block(CONCRETE, plot(at, side, 3, 13, -4.6, 4.6), -3, 4.4);
    shapes.block(DARK, plot(at, side, 2.85, 3, -3.4, 3.4), -1, 3.1);
    shapes.block(BOARDS[index % BOARDS.length]!, plot(at, side, 2.85, 3, -3.4, 3.4), 3.3, 4);
    shapes.block('#35506b', plot(at, side, 4, 12, -4.6, 4.6), 4.4, 6.4);
    shapes.block('#f2f3f5', plot(at, side, 2.5, 13, -4.6, 4.6), 6.4, 6.7);
  });
}

function addTree(shapes: Shapes, foot: Vector, random: () => number): void {
  const height = lerp(8, 16, random());
  const conifer = random() < 0.4;
  const twist = random() * 6;
  const leaves = new Color().setHSL(lerp(0.24, 0.36, random()), 0.6, lerp(0.05, 0.11, random()));
  const ring = (radius: number, up: number): Vector[] =>
    Array.from({ length: 5 }, (_, corner) => {
      const angle = twist + (corner * 2 * Math.PI) / 5;
      return raised(
        { ...foot, x: foot.x + Math.cos(angle) * radius * height, y: foot.y + Math.sin(angle) * radius * height },
        up * height,
      );
    });
  const crown = conifer ? [ring(0.27, 0.08)] : [ring(0.02, -0.1), ring(0.38, 0.35), ring(0.3, 0.78)];
  crown.slice(1).forEach((upper, index) => shapes.join(leaves, crown[index]!, upper));
  crown
    .at(-1)!
    .forEach((corner, index, top) => shapes.face(leaves, corner, top[(index + 1) % 5]!, raised(foot, height)));
}

/** In clumps, and far enough back to leave the trackside cameras their view. */
export function addTrees(shapes: Shapes, terrain: Terrain, roads: readonly Station[]): void {
  const random = seededRandom(11);
  const marks = roads.filter((_, index) => index % 4 === 0);
  for (let clump = 0; clump < TREES / 6; clump++) {
    const at = marks[Math.floor(random() * marks.length)]!;
    const centre = offEdge(at, random() < 0.5 ? -1 : 1, lerp(60, 170, random() ** 2));
    for (let tree = 0; tree < 6; tree++) {
      const x = centre.x + (random() - 0.5) * 50;
      const y = centre.y + (random() - 0.5) * 50;
      if (clearance(marks, { x, y, z: 0 }) > 50) addTree(shapes, { x, y, z: terrain.heightAt(x, y) - 0.5 }, random);
    }
  }
}
