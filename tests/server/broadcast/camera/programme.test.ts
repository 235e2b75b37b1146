import { expect, test } from 'vitest';
import { Course } from '../../../../shared/track/course';
import { carOn, offlineCamera } from '../../../support/offlineCamera';
import { kidney } from '../../../support/trackFiles';

const line = kidney();
const course = new Course(line);
const carsAt = (ms) => [1, 2, 3].map((plid) => carOn(course, plid, ms * 0.03 + plid * 200, 30));
const view = (plid, view = 'tv') => ({ kind: 'view', plid, view });
const pose = { position: { x: 1, y: 2, z: 30 }, heading: 0, pitch: -5, roll: 0, fov: 60 };
const CHANGED_IN_GAME = 'Changed in the game';
const TRACK = { kind: 'track', plid: 1 };

function onAir(shot, options = {}) {
  const set = offlineCamera({ line, carsAt, ...options });
  set.take(shot);
  set.run(1000);
  return set;
}

test('late echoes of quick cuts are not taken for the operator', () => {
  const set = onAir(view(1), { echoMs: 800 });
  const bys = [];
  set.programme.changed.on(({ by }) => bys.push(by));
  for (const shot of [view(2, 'heli'), TRACK, view(3), view(2, 'cockpit'), { kind: 'pose', pose }, view(2), TRACK]) {
    set.take(shot);
    set.run(100);
  }
  set.run(5000);
  expect(new Set(bys)).toEqual(new Set(['operator']));
  expect(set.state).toMatchObject({ freeView: true, viewPlid: 1 });
});

test('a report that was written before a cut arrived does not undo it', () => {
  const set = onAir(view(1), { echoMs: 200 });
  const before = { ...set.state };
  set.take(TRACK);
  set.camera.onEvent({ ...before, speed: 2 });
  expect(set.programme.state.shot).toEqual(TRACK);
});

test('the programme follows a change of view in the game, even back to one that Gantry chose earlier', () => {
  const set = onAir(view(1));
  set.take(view(2));
  set.run(50);
  set.change({ viewPlid: 1, view: 'cockpit' });
  set.run(50);
  expect(set.programme.state).toMatchObject({ shot: view(1, 'cockpit'), by: 'game', reason: CHANGED_IN_GAME });
});

test.each([
  ['leaves free view', { freeView: false, view: 'follow' }, view(1, 'follow')],
  ['picks another car', { viewPlid: 3 }, null],
])('when the operator %s, packets stop, and those already on their way are undone', (_, change, shot) => {
  const set = onAir(TRACK, { echoMs: 35 });
  set.change(change);
  set.run(200);
  const count = set.sent.length;
  set.run(1000);
  expect(set.sent).toHaveLength(count);
  expect(set.state).toMatchObject(change);
  expect(set.programme.state).toMatchObject({ shot, by: 'game' });
});

test.each([
  ['goes to the garage', { type: 'garage', plid: 1 }],
  ['leaves', { type: 'playerLeft', plid: 1 }],
  ['starts a new session', { type: 'sessionStart', requested: false }],
])('when the viewed car %s and the game picks another, that is not taken for the operator', (_, event) => {
  const set = onAir(view(1));
  const reasons = [];
  set.programme.changed.on(({ reason }) => reasons.push(reason));
  set.camera.onEvent(event);
  set.change({ viewPlid: 2 });
  set.run(50);
  expect(set.programme.state).toMatchObject({ shot: view(2), by: 'game' });
  expect(reasons).not.toContain(CHANGED_IN_GAME);
  set.change({ viewPlid: 3 });
  set.run(50);
  expect(set.programme.state.reason).toBe(CHANGED_IN_GAME);
});

test('the trackside cameras take their car up again though the game looked elsewhere meanwhile', () => {
  const set = onAir(TRACK, { carsAt: (ms) => carsAt(ms).slice(ms > 900 && ms < 4000 ? 1 : 0) });
  set.camera.onEvent({ type: 'garage', plid: 1 });
  set.change({ viewPlid: 2 });
  set.run(4000);
  expect(set.programme.state).toMatchObject({ shot: TRACK, by: 'operator' });
  expect(set.state).toMatchObject({ freeView: true, viewPlid: 1 });
});

test('a fixed camera stays on air when the viewed car changes, and is given up when someone flies it', () => {
  const set = onAir({ kind: 'pose', pose });
  const watch = () => Array.from({ length: 20 }, () => (set.run(33), set.camera.lens.read())).at(-1);
  set.change({ viewPlid: 2 });
  expect(watch()).toEqual({ pose, exact: true, cameraId: null, timeMs: expect.closeTo(set.clock.gameMs, -2) });
  expect(set.programme.state.by).toBe('operator');
  set.fly({ ...pose, heading: 40 });
  expect(watch().pose.heading).toBe(40);
  expect(set.programme.state).toMatchObject({ shot: null, by: 'game' });
  expect(set.sent.filter(({ about }) => about === 'camera').length).toBeLessThan(10);
});

test("the lens names the trackside camera in use, and owns up to guessing the game's views", () => {
  expect(onAir(TRACK).camera.lens.read()).toMatchObject({ exact: true, cameraId: expect.any(String) });
  expect(onAir(view(1, 'follow')).camera.lens.read()).toMatchObject({ exact: false, cameraId: null });
});

test.each([
  ['on release', (camera) => camera.release()],
  ['when its car leaves', (camera) => camera.onEvent({ type: 'playerLeft', plid: 1 })],
  ['on another track', (camera, state) => camera.onEvent({ ...state, track: 'BL1' })],
])('the camera goes back to the game %s', (_, act) => {
  const set = onAir(TRACK);
  act(set.camera, set.state);
  set.run(100);
  expect([set.state.freeView, set.ticking(), set.programme.state.by]).toEqual([false, false, 'game']);
  expect(set.programme.state.reason).not.toBe(CHANGED_IN_GAME);
});

test("release leaves the operator's own free view alone", () => {
  const set = offlineCamera({ line, carsAt });
  set.change({ freeView: true });
  set.run(50);
  set.camera.release();
  expect(set.sent).toEqual([]);
});

test.each([TRACK, view(2, 'heli')])('after a reconnection the game is brought back to a $kind shot', (shot) => {
  const set = onAir(shot);
  const wanted = { ...set.state };
  set.camera.onEvent({ type: 'disconnected' });
  Object.assign(set.state, { freeView: false, viewPlid: 3, view: wanted.freeView ? 'tv' : 'follow' });
  set.run(500);
  const players = [1, 2, 3].map((plid) => ({ type: 'player', plid }));
  const resync = [{ type: 'syncing' }, { ...set.state }, ...players, { type: 'synced' }];
  for (const event of [{ type: 'connected', intervalMs: 50 }, ...resync]) set.camera.onEvent(event);
  set.run(200);
  expect(set.state).toEqual(wanted);
  expect(set.programme.state).toMatchObject({ shot, by: 'operator' });
});

test('after a fault in a moving shot the game has the camera, and a cut to the same car works', () => {
  const set = onAir(TRACK);
  const { track } = set.camera.world;
  const { coverage } = track;
  track.coverage = { course: null, cameras: [] };
  expect(() => set.run(100)).toThrow(TypeError);
  track.coverage = coverage;
  set.run(100);
  expect([set.programme.onAir.by, set.state.freeView]).toEqual(['game', false]);

  const count = set.packets().length;
  set.take(TRACK);
  set.run(300);
  expect(set.packets().length - count).toBeGreaterThan(10);
  expect(set.state).toMatchObject({ freeView: true, viewPlid: 1 });
});
