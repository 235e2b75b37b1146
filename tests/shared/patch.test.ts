import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPatch, diff } from '../../shared/patch';

const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, 'a', true, null),
    fc.array(tie('json'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'length', 'toString'), tie('json')),
  ),
}));
const overTheWire = (value) => JSON.parse(JSON.stringify(value));

test('a patch leads from one value to the other and leaves the first alone', () => {
  fc.assert(
    fc.property(json.map(overTheWire), json.map(overTheWire), (before, after) => {
      const kept = JSON.stringify(before);
      const patch = diff(before, after);
      expect(patch === undefined ? before : applyPatch(before, overTheWire(patch))).toEqual(after);
      expect(JSON.stringify(before)).toBe(kept);
      expect(diff(after, overTheWire(after))).toBeUndefined();
    }),
    { numRuns: 1000 },
  );
});

test('a patch names only what changed, and the rest keeps its identity', () => {
  const before = [
    { name: 'A', gapMs: 1 },
    { name: 'B', gapMs: 2 },
  ];
  const patch = diff(before, [
    { name: 'A', gapMs: 1 },
    { name: 'B', gapMs: 3 },
  ]);
  expect(patch).toEqual({ 1: { gapMs: 3 } });
  expect(applyPatch(before, patch)[0]).toBe(before[0]);
});
