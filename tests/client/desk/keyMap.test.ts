import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveKeys } from '../../../client/desk/keys/keyMap';

const actions = [
  { id: 'cut', key: 'Space' },
  { id: 'move', key: 'Enter' },
  { id: 'back', key: 'KeyX' },
];

test("the user's key wins over a default, and null is no key", () => {
  expect(Object.fromEntries(resolveKeys(actions, { move: 'Space', back: null }))).toEqual({ move: 'Space' });
});

test('a key kept for an action that no longer exists is free', () => {
  expect(resolveKeys(actions, { gone: 'Space' }).get('cut')).toBe('Space');
});

test('no key ever runs two actions', () => {
  const key = fc.constantFrom('Space', 'Enter', 'KeyX', 'KeyY', null);
  fc.assert(
    fc.property(fc.dictionary(fc.constantFrom('cut', 'move', 'back'), key), (bindings) => {
      const keys = [...resolveKeys(actions, bindings).values()];
      expect(new Set(keys).size).toBe(keys.length);
    }),
  );
});
