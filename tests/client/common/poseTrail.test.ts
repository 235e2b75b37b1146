import { expect, test } from 'vitest';
import { CarTrail } from '../../../client/common/carTrail';
import { GameClock } from '../../../client/common/gameClock';
import { PoseTrail } from '../../../client/common/poseTrail';

const BEHIND_M = 6.5;
const carAt = (timeMs) => ({ plid: 1, x: 0, y: timeMs * 0.05, z: 0, heading: 0, speed: 50, lagging: false });
const chaseAt = (timeMs, z = 2, more = {}) => ({
  timeMs,
  pose: { position: { x: 0, y: carAt(timeMs).y - BEHIND_M, z }, heading: 0, pitch: 0, roll: 0, fov: 80, ...more },
});
const atOnce = (sentMs) => sentMs;

/** What a monitor shows of a chase camera over ten seconds. Each option is a function of the time of sending. */
function watch({ gameMs = atOnce, frameArrives = atOnce, poseArrives = atOnce, height = () => 2, intervalMs = 50 }) {
  const clock = new GameClock();
  const cars = new CarTrail(clock);
  const poses = new PoseTrail(clock);
  const seen = [];
  let frameMs = 0;
  let poseMs = 0;
  for (let nowMs = 0; nowMs < 10_000; nowMs++) {
    for (; frameArrives(frameMs) <= nowMs; frameMs += intervalMs) {
      const timeMs = gameMs(frameMs);
      const paused = timeMs === gameMs(frameMs + 1);
      if (!paused) cars.add({ timeMs, cars: [carAt(timeMs)] }, nowMs);
    }
    for (; poseArrives(poseMs) <= nowMs; poseMs += 33) poses.add(chaseAt(gameMs(poseMs), height(poseMs)), nowMs);
    if (nowMs < 3000 || nowMs % 16 !== 0) continue;
    const { pose, timeMs } = poses.at(nowMs);
    seen.push({ nowMs, timeMs, z: pose.position.z, behindM: cars.at(timeMs)[0].y - pose.position.y });
  }
  return seen;
}

const worstErrorM = (seen) => Math.max(...seen.map(({ behindM }) => Math.abs(behindM - BEHIND_M)));
const inBunches = (sentMs) => Math.ceil(sentMs / 200) * 200;
const stalling = (sentMs) => (sentMs % 2000 < 250 ? sentMs - (sentMs % 2000) + 250 : sentMs);

test.each([
  ['frames always come late', { frameArrives: (sentMs) => sentMs + 30 }],
  ['frames stall', { frameArrives: stalling }],
  ['frames come in bunches', { frameArrives: inBunches }],
  ['frames come every 10 ms', { intervalMs: 10 }],
  ['frames come every second', { intervalMs: 1000 }],
  ['the replay is slow', { gameMs: (sentMs) => sentMs / 8 }],
  ['the replay is fast', { gameMs: (sentMs) => sentMs * 32, frameArrives: stalling }],
])('a chase camera keeps its distance from its car when %s', (_, feed) => {
  expect(worstErrorM(watch(feed))).toBeLessThan(0.01);
});

test('when everything comes in bunches, a chase camera never gains on its car', () => {
  const behind = watch({ frameArrives: inBunches, poseArrives: inBunches }).map(({ behindM }) => behindM);
  expect(Math.min(...behind)).toBeGreaterThan(BEHIND_M - 0.01);
  // At worst it waits for one pose, in which the car goes 1.65 m.
  expect(Math.max(...behind)).toBeLessThan(BEHIND_M + 1.66);
});

test.each([-4000, 60_000])('a chase camera is back with its car within 150 ms of a seek by %i ms', (byMs) => {
  const seen = watch({ gameMs: (sentMs) => (sentMs < 5000 ? sentMs : sentMs + byMs) });
  expect(worstErrorM(seen.filter(({ nowMs }) => nowMs < 5000 || nowMs > 5150))).toBeLessThan(0.01);
  expect(seen.at(-1).timeMs).toBeGreaterThan(9800 + byMs);
});

test('a camera moves smoothly in a pause between two frames, stays with its car, and never goes back', () => {
  const seen = watch({
    gameMs: (sentMs) => Math.min(sentMs, 4030) + Math.max(0, sentMs - 7000),
    height: (sentMs) => sentMs / 1000,
  });
  expect(worstErrorM(seen)).toBeLessThan(0.01);
  for (const [index, { nowMs, z, timeMs }] of seen.slice(1).entries()) {
    expect(timeMs).toBeGreaterThanOrEqual(seen[index].timeMs);
    expect(z).toBeGreaterThanOrEqual(seen[index].z);
    if (nowMs > 4500 && nowMs < 7000) expect(z - seen[index].z).toBeCloseTo(0.016, 6);
  }
});

test('a monitor blends within a shot, the short way round, and never across a cut', () => {
  const poses = new PoseTrail(new GameClock());
  poses.add(chaseAt(0, 2, { heading: 358 }), 0);
  poses.add(chaseAt(0, 2, { heading: 2 }), 40);
  poses.add(chaseAt(0, 300, { heading: 2 }), 80);
  poses.add(null, 600);
  expect(poses.at(100).pose.heading % 360).toBeCloseTo(0);
  expect([poses.at(159).pose.position.z, poses.at(500).pose.position.z]).toEqual([2, 300]);
  expect(poses.at(700).pose).toBeNull();
});

test('a camera that stood still does not drift towards its next pose ahead of time', () => {
  const clock = new GameClock();
  const poses = new PoseTrail(clock);
  poses.add(chaseAt(0, 2), 0);
  for (let nowMs = 0; nowMs <= 5000; nowMs += 50) clock.onFrame(nowMs, nowMs);
  poses.add(chaseAt(5000, 40), 5000);
  expect([5010, 5200].map((nowMs) => poses.at(nowMs).pose.position.z)).toEqual([2, 40]);
});
