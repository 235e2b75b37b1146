import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { CornerSet, findCorners } from '../../server/track/corners/cornerSet';
import { LineLearner } from '../../server/track/lineLearner';
import { readPth } from '../../server/track/pth';
import { Course } from '../../shared/track/course';
import { distance } from '../../shared/vector';
import { playOffline } from './playOffline';
import { RACES, sharedPath } from './reference';

const courseOf = (code) => new Course(readPth(readFileSync(sharedPath(`data/tracks/${code}.pth`))));
const cornersOf = (code) => findCorners(courseOf(code)).corners;

test.each(Object.entries({ AS1: 9, AS2: 8, AU3: 0, BL1: 9, FE2: 12, SO1R: 6 }))('%s has %i corners', (code, count) => {
  expect(cornersOf(code)).toHaveLength(count);
});

test.each(['AS2', 'BL1'])('%s reversed has the same corners in the opposite order', (code) => {
  const reversed = cornersOf(`${code}R`).reverse();
  const apart = cornersOf(code).map(({ position }, index) => distance(position, reversed[index].position));
  expect(apart).toHaveLength(reversed.length);
  expect(Math.max(...apart)).toBeLessThan(10);
});

test("blackwood's incidents fall at its corners, and the corners of its learned line hold as that improves", async () => {
  const script = RACES.blackwood();
  const played = await playOffline(script, { intervalMs: 200 });
  onTestFinished(() => played.host.close());
  const course = courseOf('BL1');
  const set = new CornerSet(course, cornersOf('BL1'));
  played.race.setCorners({ track: 'BL1', placeOf: (point) => set.placeOf(point) });
  const learner = new LineLearner({ nodes: script.track.count, finishNode: script.track.finish });
  const versions = [];
  learner.learned.on(({ line }) => versions.push(findCorners(new Course(line), versions.at(-1))));
  played.race.frames.on(({ cars, timeMs }) => learner.onFrame(cars, timeMs));
  played.connect();
  await played.runTo(script.flagMs);

  const incidents = played.race.events().filter(({ kind }) => ['spin', 'off', 'stopped', 'contact'].includes(kind));
  expect(incidents.length).toBeGreaterThan(15);
  for (const { cars, timeMs, corner, text } of incidents) {
    const { plid } = played.race.rows().find(({ id }) => id === cars[0]);
    const car = script.cars.find((one) => one.plid === plid).sample(timeMs);
    expect(text).toMatch(/ (at|after) Turn \d$/);
    expect(distance(car, set.corners[corner.number - 1].position), text).toBeLessThan(200);
  }

  expect(versions.length).toBeGreaterThan(1);
  expect(versions.at(-1)).toEqual(versions[0]);
  expect(versions[0].corners.map(({ position }) => set.placeOf(position).number)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
});
