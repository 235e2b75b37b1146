import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aimAt, forward } from '../../../shared/camera/pose';
import { fromWords, toWords } from '../../../shared/camera/words';
import { signedDegrees } from '../../../shared/maths';
import { distance } from '../../../shared/vector';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const origin = { x: 0, y: 0, z: 0 };
const HALF_A_WORD = 180 / 65536 + 1e-9;

test.each([
  [{ x: 0, y: -1, z: 0 }, 0, 0],
  [{ x: 1, y: 0, z: 0 }, 16384, 0],
  [{ x: 0, y: 1, z: 0 }, 32768, 0],
  [{ x: 0, y: 1, z: -1 }, 32768, 8192],
  [{ x: -1, y: 0, z: 1 }, 49152, 57344],
])('looking along %j is H %i and P %i', (direction, H, P) => {
  expect(toWords({ position: origin, roll: 0, ...aimAt(origin, direction) })).toMatchObject({ H, P });
});

test('a pose survives the words to within half a step', () => {
  const metres = between(-30_000, 30_000);
  const degrees = between(-1000, 1000);
  const position = fc.record({ x: metres, y: metres, z: metres });
  fc.assert(
    fc.property(fc.record({ position, heading: degrees, pitch: degrees, roll: degrees }), (pose) => {
      const back = fromWords(toWords(pose), 60);
      expect(distance(back.position, pose.position)).toBeLessThan(1 / 65536);
      for (const angle of ['heading', 'pitch', 'roll']) {
        expect(Math.abs(signedDegrees(back[angle] - pose[angle]))).toBeLessThanOrEqual(HALF_A_WORD);
      }
    }),
  );
});

test('words survive a pose exactly', () => {
  const fixed = fc.integer();
  const word = fc.nat(65535);
  fc.assert(
    fc.property(fc.record({ X: fixed, Y: fixed, Z: fixed, H: word, P: word, R: word }), (words) => {
      expect(toWords(fromWords(words, 60))).toEqual({ ...words });
    }),
  );
});

test("the axis of the game authors' picture of South City meets the ground near (-441, -35)", () => {
  const pose = fromWords({ X: -124711065, Y: 61885117, Z: 77812672, H: 10227, P: 6191, R: 0 }, 65.3);
  const axis = forward(pose);
  const reach = -pose.position.z / axis.z;
  expect(pose.position.x + axis.x * reach).toBeCloseTo(-441, 0);
  expect(pose.position.y + axis.y * reach).toBeCloseTo(-35, 0);
});
