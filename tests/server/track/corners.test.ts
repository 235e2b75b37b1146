import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEMO_LINE } from '../../../server/sources/demo/circuit';
import { findApexes } from '../../../server/track/corners/bends';
import { CornerSet, findCorners } from '../../../server/track/corners/cornerSet';
import { drawLine } from '../../../server/track/drawLine';
import { pointAt } from '../../../shared/track/corners';
import { Course } from '../../../shared/track/course';
import { beside } from '../../../shared/track/line';
import { gameAt, scratchFolder, startGantry } from '../../support/gantry';
import { straight } from '../../support/trackFiles';

/** Each piece is its length in metres, and the degrees that it turns to the left. */
function road(pieces, closed = false) {
  const points = [];
  let [x, y, angle] = [0, 0, 0];
  for (const [metres, degrees = 0] of pieces) {
    for (let step = 0; step < metres; step++) {
      angle += (degrees * Math.PI) / 180 / metres;
      points.push({ x: (x += Math.cos(angle)), y: (y += Math.sin(angle)), z: 0 });
    }
  }
  return drawLine(points, closed);
}

const near = (metres) => expect.toSatisfy((found) => Math.abs(found - metres) < 20);
const twice = (pieces) => [...pieces, ...pieces];
// prettier-ignore
const SHAPES = {
  'a drag strip': [straight(), []],
  'a kink': [road([[200], [60, 8], [200]]), []],
  'a chicane': [road([[200], [30, 45], [30, -45], [200]]), [212, 248]],
  'a hairpin': [road([[200], [80, 180], [200]]), [240]],
  'two lefts joined by a curve': [road([[200], [50, 80], [100, 12], [50, 80], [200]]), [225, 375]],
  'an oval, at two for each end': [road(twice([[200], [600, 180], [200]]), true), [350, 650, 1350, 1650]],
  'a finish line in a bend': [road([[80, 120], [400], [120, 180], [400], [40, 60]], true), [20, 540]],
};

test.each(Object.keys(SHAPES))('the corners of %s', (name) => {
  const [line, apexes] = SHAPES[name];
  expect(findApexes(new Course(line))).toEqual(apexes.map(near));
});

test('a reversed layout has the same corners in the opposite order', () => {
  const course = new Course(DEMO_LINE);
  const reversed = new Course(drawLine(DEMO_LINE.nodes.toReversed(), true, course.at(0)));
  const expected = findApexes(course).map((metres) => near(course.lengthM - metres));
  expect(expected).toHaveLength(9);
  expect(findApexes(reversed)).toEqual(expected.reverse());
});

test('a car is at a corner from its braking to its exit, then after it, and then at none', () => {
  const course = new Course(road([[600], [60, 90], [700], [30, 45], [30, -45], [200]]));
  const set = new CornerSet(course, findCorners(course).corners);
  const at = (metres, rightM = 0) => {
    const place = set.placeOf(beside(course.at(metres), rightM));
    return place && `${place.after ? 'after' : 'at'} ${place.number}`;
  };
  expect([300, 540, 630, 700, 850, 1100].map((metres) => at(metres))).toEqual([
    undefined,
    'at 1',
    'at 1',
    'at 1',
    'after 1',
    undefined,
  ]);
  expect([at(1370), at(1410), at(630, 40), at(630, 200)]).toEqual(['at 2', 'at 3', 'at 1', undefined]);
});

test('a point without a height finds its corner on a track high above the sea', () => {
  const line = road([[600], [60, 90], [700]]);
  const course = new Course({ ...line, nodes: line.nodes.map((node) => ({ ...node, z: 150 })) });
  const { x, y } = course.at(630);
  expect(new CornerSet(course, findCorners(course).corners).placeOf({ x, y })).toMatchObject({ number: 1 });
});

test('a redrawn line keeps its corners, loses one that was a mistake, and starts afresh on another layout', () => {
  const withBend = (degrees) => new Course(road([[200], [60, 90], [200], [60, degrees], [20]]));
  const [slight, marked] = [withBend(15), withBend(25)];
  expect([slight, marked].map((course) => findCorners(course).corners.length)).toEqual([1, 2]);
  expect(findCorners(slight, findCorners(marked)).corners).toHaveLength(2);
  expect(findCorners(marked, findCorners(slight)).corners).toHaveLength(1);
  expect(findCorners(withBend(0), findCorners(marked)).corners).toHaveLength(1);
  expect(findCorners(new Course(DEMO_LINE), findCorners(marked)).corners).toHaveLength(9);
});

async function onDemoTrack(dataFolder) {
  const gantry = await startGantry({ source: gameAt(0), dataFolder });
  const moveTo = (track) => {
    const format = { kind: 'race', laps: 5, durationMs: null, timing: 'standard', checkpoints: 0, splitNodes: [] };
    gantry.app.game.events.emit({
      type: 'sessionStart',
      requested: true,
      ...format,
      track,
      nodes: DEMO_LINE.nodes.length,
      finishNode: 0,
    });
  };
  const read = () => gantry.app.channels.read('corners');
  moveTo('KR1');
  await expect.poll(() => read().corners.length).toBeGreaterThan(0);
  return { ...gantry, read, moveTo };
}

test("the user's corners are numbered by place, refused with a reason, kept for their track, and reset", async () => {
  const folder = scratchFolder();
  const first = await onDemoTrack(folder);
  const found = first.read();
  await first.command('corners.change', { number: 1, name: ' The Hook ' });
  expect(await first.command('corners.add', { alongM: 100 })).toEqual({ status: 200, body: { number: 1 } });
  await first.command('corners.change', { number: 2, alongM: 600 });
  await first.command('corners.delete', { number: 10 });
  const edited = first.read();
  expect(edited.corners).toHaveLength(9);
  expect(edited.corners[2]).toMatchObject({ number: 3, name: 'The Hook', alongM: near(600) });

  const position = pointAt(new Course(DEMO_LINE), 0);
  for (const [name, body, reason] of [
    ['corners.delete', { number: 10 }, /no corner 10 on KR1, which has 9/],
    ['corners.add', { alongM: 9000 }, /KR1 is only 2303 m long/],
    ['corners.change', { number: 1, name: 'x'.repeat(41) }, /name.*40/],
    ['corners.change', { number: 1, name: 'a\nb' }, /one line/],
    ['corners.save', { corners: [{ position: { ...position, z: 500 } }] }, /Corner 1 is more than 30 m/],
    ['corners.save', { corners: Array(201).fill({ position }) }, /200/],
  ])
    expect((await first.command(name, body)).body.error).toMatch(reason);
  first.moveTo('BL1');
  expect(first.read()).toEqual({ corners: [], edited: false });
  expect((await first.command('corners.reset')).body.error).toMatch(/not known yet/);
  await first.app.close();
  expect(JSON.parse(readFileSync(join(folder, 'corners/KR1.json'), 'utf8')).version).toBe(1);

  const second = await onDemoTrack(folder);
  expect(second.read()).toEqual(edited);
  await second.command('corners.reset');
  expect(second.read()).toEqual(found);
});
