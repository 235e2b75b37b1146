import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forward } from '../../../shared/camera/pose';
import { formatCp, parseCp } from '../../../shared/path/cp';
import { readPathFile, writePathFile } from '../../../shared/path/pathFile';
import { key, pathOf } from '../../support/cameraPaths';

const LINE = '/cp 655360 -1310720 98304 -16384 8192 2.5 50.0';
const POSE = { position: { x: 10, y: -20, z: 1.5 }, heading: 90, pitch: -45, roll: 2.5, fov: 50 };

describe('/cp', () => {
  test('H is signed and counts from -Y, and a positive P looks down', () => {
    expect(parseCp(LINE)).toEqual([POSE]);
    expect(formatCp(POSE)).toBe(LINE);
  });

  test('a line that is read and written again is the same', () => {
    const fixed = fc.integer({ min: -2e9, max: 2e9 });
    const tenths = (min, max) => fc.integer({ min, max }).map((value) => (value / 10).toFixed(1));
    const words = fc.tuple(
      fixed,
      fixed,
      fixed,
      fc.integer({ min: -32768, max: 32767 }),
      fc.integer({ min: -16384, max: 16384 }),
      tenths(-1799, 1799),
      tenths(10, 1700),
    );
    fc.assert(
      fc.property(
        words.map((list) => `/cp ${list.join(' ')}`),
        (line) => formatCp(parseCp(line)[0]) === line,
      ),
    );
  });

  test.each([
    ['a script', `// Turn 1 /cp 1 2\r\n/hidetext yes\r\n${LINE} // wide\r\n\r\n`],
    ['a chat message', `look: \`${LINE.toUpperCase()}\``],
    ['bare numbers', LINE.slice(4)],
    ['a web page', LINE.replaceAll(' ', '\u00a0').replaceAll('-', '−')],
    ['decimal commas and tabs', LINE.replaceAll('.', ',').replaceAll(' ', '\t')],
  ])('it is found in %s', (_, text) => expect(parseCp(text)).toEqual([POSE]));

  test('a camera tipped past the vertical keeps its line of sight', () => {
    const [pose] = parseCp('/cp 0 0 0 0 24576 0 60');
    expect(pose.pitch).toBe(-45);
    expect(forward(pose).y).toBeCloseTo(Math.SQRT1_2);
    expect(Math.abs(pose.roll)).toBe(180);
  });

  test.each([
    ['hello', 'no /cp line'],
    [`${LINE}\n/cp 1 2 3`, 'Line 2: /cp takes 7 numbers'],
    ['/cp 1.5 2 3 4 5 0 60', 'X must be a whole number'],
    ['/cp 1 2 3 4 5 0 400', 'FOV must be from 1 to 170'],
    ['/cp 1 2 3 70000 5 0 60', 'H and P'],
    ['/cp 9999999999 2 3 4 5 0 60', '32 km'],
  ])('%j is refused with its cause', (text, cause) => expect(() => parseCp(text)).toThrow(cause));

  test('more lines than a path has keys are refused', () => {
    expect(() => parseCp(`${LINE}\n`.repeat(1001))).toThrow('1001 /cp lines');
  });
});

describe('path files', () => {
  const file = {
    track: 'BL1',
    paths: [pathOf([key(0), key(900, 4, { easing: 'cut' })], { name: 'Départ', loop: true })],
  };
  const text = writePathFile(file);
  const read = (contents, name = 'paths.json') => readPathFile(Buffer.from(contents), name);

  test('an export carries its version and comes back the same, in UTF-8 or UTF-16', () => {
    expect(JSON.parse(text)).toMatchObject({ format: 'gantry-paths', version: 1 });
    const wide = (contents) => Buffer.from(contents, 'utf16le');
    for (const bytes of [text, `\ufeff${text}`, wide(text), wide(`\ufeff${text}`), wide(`\ufeff${text}`).swap16()]) {
      expect(read(bytes)).toEqual(file);
    }
  });

  test('the body of a path.save is a file too', () => {
    expect(read(JSON.stringify({ name: 'Test', keys: [key(0)] }))).toEqual({ paths: [pathOf([key(0)])] });
  });

  test('a script becomes a path named after its file', () => {
    const [path] = read(`${LINE}\n${LINE}`, 'Turn 1.lfs').paths;
    expect(path).toMatchObject({ name: 'Turn 1', keys: [{ ...POSE, timeMs: 0 }, { timeMs: 3000 }] });
  });

  test.each([
    ['is empty', ' '],
    ['not valid JSON', text.slice(0, 200)],
    ['not a Gantry path file', '{"version": 1}'],
    ['not a Gantry path file', '[]'],
    ['newer Gantry', text.replace('"version": 1', '"version": 2')],
    ['paths.0.keys.1.timeMs: must be at least 1 ms later', text.replace('900', '0')],
    ['paths.0.keys.0.fov', text.replace('"fov": 60', '"fov": "wide"')],
    ['not in UTF-8', Buffer.from(text, 'latin1')],
  ])('a bad file is refused: %s', (cause, contents) => expect(() => read(contents)).toThrow(cause));
});
