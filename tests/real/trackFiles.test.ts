import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cover } from '../../server/track/cameras/cameraSet';
import { readPth } from '../../server/track/pth';
import { readSmx } from '../../server/track/smx';
import { Terrain } from '../../server/track/terrain';
import { Course } from '../../shared/track/course';
import { encodeScenery } from '../../shared/track/scenery';
import { expectWellPlaced } from '../support/cameraRules';
import { atOnce } from '../support/offlineCamera';
import { sharedPath } from './reference';

const bytesOf = (name) => readFileSync(sharedPath(`data/tracks/${name}`));
const courseOf = (code) => new Course(readPth(bytesOf(`${code}.pth`)));
const codes = readdirSync(sharedPath('data/tracks')).flatMap((name) => /^(.*)\.pth$/.exec(name)?.[1] ?? []);

/** The rows of the table in the description of the formats. */
const described = [
  ...readFileSync(sharedPath('formats.md'), 'utf8').matchAll(/^\| ([A-Z]{2}\dR?)[^|]*\|(.*)\|$/gm),
].map(([, code, cells]) => [code, cells.replaceAll('−', '-').split(/[|,]/).map(Number)]);

test('every circuit has figures to be held against', () => {
  expect([...described.map(([code]) => code), 'AU3'].sort()).toEqual(codes.sort());
});

test.each(described)('%s opens with its known figures', (code, [nodes, finish, lengthM, ...first]) => {
  const course = courseOf(code);
  const { line } = course;
  expect([line.nodes.length, line.finishNode, line.closed]).toEqual([nodes, finish, true]);
  expect(course.lengthM).toBeCloseTo(lengthM, 0);
  for (const [axis, name] of ['x', 'y', 'z'].entries()) expect(line.nodes[0][name]).toBeCloseTo(first[axis], 1);
});

test('the 0.8 file has its pit lane and split, and the drag strip is not a loop', () => {
  const { line } = courseOf('AS1');
  expect([line.pitLanes.map((lane) => lane.length), line.splitNodes]).toEqual([[157], [146]]);
  expect(courseOf('AU3').closed).toBe(false);
});

test.each(codes)('%s gets cameras that cover the whole lap', (code) => {
  const coverage = atOnce(cover(courseOf(code)));
  console.log(`${code}: ${coverage.cameras.length} cameras`);
  expectWellPlaced(coverage);
});

test.each(['BL1', 'BL1R'])("Blackwood's scenery is one mesh, and the cameras of %s see the lap past it", (code) => {
  const venue = atOnce(readSmx(bytesOf('Blackwood_3DH.smx')));
  expect([venue.name, venue.objects, venue.positions.length / 3, venue.indices.length / 3]).toEqual([
    'Blackwood',
    2202,
    120_246,
    94_842,
  ]);
  const terrain = atOnce(Terrain.of(venue));
  const seen = expectWellPlaced(atOnce(cover(courseOf(code), terrain)), terrain);
  console.log(`${code}: ${(seen * 100).toFixed(1)}% in clear sight; the mesh is ${encodeScenery(venue).length} bytes`);
  expect(seen).toBeGreaterThan(0.99);
});
