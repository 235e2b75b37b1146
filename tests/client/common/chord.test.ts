import { expect, test } from 'vitest';
import { chordLabel, chordOf } from '../../../client/common/chord';

test.each([
  ['a Russian letter', { code: 'KeyQ', key: 'й' }, 'KeyQ'],
  ['the French number row', { code: 'Digit1', key: '&' }, 'Digit1'],
  ['modifiers', { code: 'KeyA', key: 'A', shiftKey: true, ctrlKey: true, altKey: true }, 'Ctrl+Alt+Shift+KeyA'],
  ['the German question mark', { code: 'Minus', key: '?', shiftKey: true }, 'Shift+Slash'],
  ['the Russian question mark', { code: 'Digit7', key: '?', shiftKey: true }, 'Shift+Slash'],
  ['Shift alone', { code: 'ShiftLeft', key: 'Shift', shiftKey: true }, undefined],
  ["the system's shortcut", { code: 'KeyR', key: 'r', metaKey: true }, undefined],
])('%s makes the right chord', (_name, press, chord) => {
  expect(chordOf(press)).toBe(chord);
});

test("keys are labelled as the user's layout prints them, digits apart", () => {
  const layout = new Map(Object.entries({ KeyQ: 'a', Digit1: '&', Minus: 'ß', Semicolon: 'ö' }));
  const labels = ['Shift+KeyQ', 'Ctrl+Digit1', 'Minus', 'Semicolon', 'KeyW', 'Numpad0'].map((chord) =>
    chordLabel(chord, layout),
  );
  expect(labels).toEqual(['⇧A', 'Ctrl+1', 'ß', 'Ö', 'W', 'Num 0']);
});
