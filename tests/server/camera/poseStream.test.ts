import { expect, test } from 'vitest';
import { PoseStream } from '../../../server/camera/poseStream';

const facing = (heading) => ({ position: { x: 0, y: 0, z: 20 }, heading, pitch: -10, roll: 0, fov: 60 });

test('the search for a wrap ends when the clock is a hair over a whole millisecond from the next pose', () => {
  const nowMs = 16_360.96551;
  expect(nowMs + 32 - nowMs).toBeGreaterThan(32);
  const sent = [];
  const stream = new PoseStream((pose, moveMs) => sent.push({ heading: pose.heading, moveMs }));
  let looks = 0;
  stream.restart({ atMs: nowMs, pose: facing(179) });
  stream.add(nowMs + 40, facing(181.5), false, (atMs) => {
    if (++looks > 1000) throw new Error('The search is going nowhere.');
    return facing(179 + (atMs - nowMs) / 16);
  });
  stream.flush(nowMs);
  expect(sent).toEqual([{ heading: expect.closeTo(179 + 15 / 16), moveMs: 15 }]);
});
