import { expect, test } from 'vitest';
import { withoutRepeats } from '../../../../server/broadcast/camera/lens';

test('a lens keeps its time while it stands still, and takes a new one when it moves or the clock goes back', () => {
  const lens = (timeMs, fov) => ({ pose: { position: { x: 0, y: 0, z: 9 }, fov }, exact: true, timeMs });
  const readings = [lens(100, 60), lens(133, 60), lens(166, 50), lens(199, 50), lens(20, 50), null, lens(53, 50)];
  const read = withoutRepeats(() => readings.shift());
  expect(Array.from({ length: 7 }, () => read()?.timeMs)).toEqual([100, 100, 166, 166, 20, undefined, 53]);
});
