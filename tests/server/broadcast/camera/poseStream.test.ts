import { expect, test } from 'vitest';
import { PoseStream } from '../../../../server/broadcast/camera/poseStream';

const facing = (heading) => ({ position: { x: 0, y: 0, z: 20 }, heading, pitch: -10, roll: 0, fov: 60 });

test('the search for a wrap ends when the clock is a hair over a whole millisecond from the next pose', () => {
  const nowMs = 16_360.96551;
  expect(nowMs + 32 - nowMs).toBeGreaterThan(32);
  // A search that never ended would hang the test, so the pose counts how often it is looked at.
  let looks = 0;
  const beyond = {
    ...facing(181),
    get heading() {
      if (++looks > 1000) throw new Error('The search is going nowhere.');
      return 181.01;
    },
  };
  const sent = [];
  const stream = new PoseStream((pose, moveMs) => sent.push({ heading: pose.heading, moveMs }));
  stream.restart({ atMs: nowMs, pose: facing(179) });
  stream.add(nowMs + 32, beyond, false);
  stream.flush(nowMs);
  expect(sent).toEqual([{ heading: expect.closeTo(179.94), moveMs: 15 }]);
});
