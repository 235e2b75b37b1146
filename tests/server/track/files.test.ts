import fc from 'fast-check';
import { expect, test } from 'vitest';
import { usualInstalls } from '../../../server/track/install';
import { readPth } from '../../../server/track/pth';
import { inSlices } from '../../../server/track/slices';
import { readSmx } from '../../../server/track/smx';
import { Terrain } from '../../../server/track/terrain';
import { Refusal } from '../../../shared/refusal';
import { decodeScenery, encodeScenery } from '../../../shared/track/scenery';
import { atOnce } from '../../support/offlineCamera';
import { floor, kidney, newPth, oldPth, smx, straight, wall } from '../../support/trackFiles';

const line = { ...kidney(), finishNode: 7 };
const SCENE = [floor(0, 0, 100, 100, 2), wall({ x: 50, y: 0 }, { x: 50, y: 60 }, 10), floor(-900, -900, 900, 900, -3)];
const venue = smx('Kestrel', SCENE);
const scenery = (bytes) => atOnce(readSmx(bytes));
const patched = (bytes, at, value) => {
  const copy = Buffer.from(bytes);
  copy.writeInt32LE(value, at);
  return copy;
};

test('both layouts of a path give the same line, and the new one its pit lane and splits', () => {
  const old = readPth(oldPth(line));
  const modern = readPth(newPth({ ...line, splitNodes: [90], pitLanes: [line.nodes.slice(0, 9)] }));
  expect(old).toMatchObject({ closed: true, finishNode: 7, splitNodes: [], pitLanes: [] });
  expect(old.nodes[5].x).toBeCloseTo(line.nodes[5].x, 4);
  expect(old.nodes[5]).toMatchObject({ edgeLeft: -6, edgeRight: 6, limitLeft: -16, limitRight: 16 });
  expect(modern).toEqual({ ...old, splitNodes: [90], pitLanes: [old.nodes.slice(0, 9)] });
});

test('a drag strip is not a loop in either layout', () => {
  expect([oldPth, newPth].map((write) => readPth(write(straight())).closed)).toEqual([false, false]);
});

test.each([
  ['empty', readPth, Buffer.alloc(0), /empty/],
  ['a picture', readPth, Buffer.from('\x89PNG and so on'), /not an LFS track file/],
  ['scenery', readPth, venue, /scenery, not a path/],
  ['half a header', readPth, oldPth(line).subarray(0, 10), /cut short.*header/],
  ['a byte short', readPth, newPth(line).subarray(0, -1), /cut short.*nodes/],
  ['two thousand million nodes', readPth, patched(oldPth(line), 8, 2e9), /claims 2000000000 nodes/],
  ['a finish past the end', readPth, patched(oldPth(line), 12, 5000), /finish is at node 5000/],
  ['a later version', readPth, patched(oldPth(line), 6, 3), /version 3/],
  ['a width that is no number', readPth, patched(oldPth(line), 16 + 24, -1), /node 0 has an impossible/],
  ['two thousand million objects', scenery, patched(venue, 60, 2e9), /cut short.*object 4 of/],
  ['two thousand million points', scenery, patched(venue, 64 + 16, 2e9), /cut short.*object 1 of/],
  ['a negative count', scenery, patched(venue, 64 + 20, -1), /negative count/],
  ['a triangle with a missing point', scenery, patched(venue, 64 + 88, 9), /point that it does not have/],
  ['scenery without its end', scenery, venue.subarray(0, -2), /cut short.*checkpoints/],
])('a bad file is refused with its cause: %s', (_, read, bytes, cause) => {
  expect(() => read(bytes)).toThrow(cause);
});

test('however a file is damaged, it is read or refused in words', () => {
  const files = fc.constantFrom([readPth, oldPth(line)], [readPth, newPth(line)], [scenery, venue]);
  const damage = fc.array(fc.tuple(fc.nat(250), fc.nat(255)), { maxLength: 6 });
  fc.assert(
    fc.property(files, damage, fc.option(fc.nat(400)), ([read, whole], changes, cutAt) => {
      const bytes = Buffer.from(whole);
      for (const [at, value] of changes) bytes[at] = value;
      try {
        read(bytes.subarray(0, cutAt ?? undefined));
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
      }
    }),
    { numRuns: 300 },
  );
});

test('scenery reaches a page as one mesh', () => {
  const sent = decodeScenery(encodeScenery(scenery(venue)).buffer);
  expect([...sent.indices.slice(0, 12)]).toEqual([0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7]);
  expect([...sent.positions.slice(6, 9)]).toEqual([100, 100, 2]);
  expect([...sent.colours.slice(-3)]).toEqual([1, 2, 3]);
});

test('a wall blocks a sight line from either side, but not over or round it', () => {
  const terrain = atOnce(Terrain.of(scenery(venue)));
  const sees = (y, z, way) => terrain.hasLineOfSight({ x: 50 - way * 40, y, z }, { x: 50 + way * 40, y: y + 9, z });
  expect([sees(20, 5, 1), sees(20, 5, -1), sees(20, 11, 1), sees(70, 5, 1)]).toEqual([false, false, true, true]);
  expect([terrain.heightAt(20, 30), terrain.heightAt(-500, 30)].map(Math.round)).toEqual([2, -3]);
  expect(terrain.heightAt(2000, 0)).toBeUndefined();
});

test('long work lets timers run, and stops when it is no longer wanted', async () => {
  let wanted = true;
  setTimeout(() => (wanted = false), 5);
  const endless = (function* () {
    for (;;) yield;
  })();
  expect(await inSlices(endless, () => wanted)).toBeUndefined();
});

test('LFS is looked for first where its installer puts it', () => {
  expect(usualInstalls('win32', 'home')[0]).toMatch(/^C:[\\/]+LFS$/);
  expect(usualInstalls('linux', 'home')[0]).toMatch(/\.wine.drive_c.LFS$/);
});
