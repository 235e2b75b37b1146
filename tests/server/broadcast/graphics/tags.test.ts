import { expect, test } from 'vitest';
import { TagFinder } from '../../../../server/broadcast/graphics/tagFinder';
import { offlineCamera } from '../../../support/offlineCamera';
import { graphicsOnFakeRace } from './fakeRace';

const POSE = { position: { x: 0, y: 0, z: 0 }, heading: 0, pitch: 0, roll: 0, fov: 90 };
const parked = (plid, x, y, more = {}) => ({ plid, x, y, z: 0, speed: 0, heading: 0, direction: 0, ...more });

function filming(cars, nearest = false) {
  const rig = offlineCamera({ carsAt: () => cars });
  const state = { showing: ['tags'], alone: [], tagged: { nearest, plids: cars.map(({ plid }) => plid) } };
  const finder = new TagFinder({ ...rig, graphics: { state } });
  const after = (shot = undefined) => {
    if (shot) rig.take(shot);
    rig.run(100);
    return finder.read();
  };
  return { state, after, first: after({ kind: 'pose', pose: POSE }) };
}

test('a car that is behind the camera, out of the picture, far away or lagging gets no tag', () => {
  const cars = [
    parked(1, 10, 40),
    parked(2, 0, -10),
    parked(3, 60, 20),
    parked(4, 0, 150),
    parked(5, 0, 30, { lagging: true }),
  ];
  expect(filming(cars).first.cars).toEqual([{ plid: 1, x: 1200, y: 540, metre: 24 }]);
});

test('in a shot of no one car, the nearest come first', () => {
  const grid = Array.from({ length: 20 }, (_, index) => parked(index + 1, 3, 130 - index * 8));
  expect(filming(grid, true).first.cars.map(({ plid }) => plid)).toEqual([16, 15, 14, 13, 12, 11, 10, 9]);
});

test("a still picture sends nothing, a cut is counted, and the game's own views and a clear have no tags", () => {
  const { state, after, first } = filming([parked(1, 10, 40)]);
  expect(after()).toBe(first);
  expect(after({ kind: 'pose', pose: { ...POSE, heading: 330 } })).toMatchObject({
    cuts: first.cuts + 1,
    cars: [{ plid: 1 }],
  });
  expect(after({ kind: 'view', plid: 1, view: 'tv' }).cars).toEqual([]);
  state.showing = [];
  expect(after({ kind: 'pose', pose: POSE }).cars).toEqual([]);
});

test('tags start off, show only while Gantry films, and keep no automatic graphic waiting', () => {
  const off = graphicsOnFakeRace();
  off.moment.filmed = true;
  expect(off.secondsShowing('tags', 1000)).toBe(0);
  off.moment.tags = { ...off.moment.tags, pattern: true };
  expect(off.secondsShowing('tags', 1000)).toBe(1);

  const show = graphicsOnFakeRace({ tags: 'on' });
  expect(show.secondsShowing('tags', 1000)).toBe(0);
  show.moment.filmed = true;
  show.moment.battles = [{ id: 'fight', cars: ['c', 'd', 'e'] }];
  show.subject = 'c';
  const { showing, tagged } = show.run(2000).at(-1);
  expect(showing).toEqual(expect.arrayContaining(['tags', 'battle']));
  expect(tagged.plids.map((plid) => show.moment.rows.find((row) => row.plid === plid).id)).toEqual([
    'c',
    'd',
    'b',
    'e',
  ]);
});
