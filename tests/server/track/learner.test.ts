import { expect, test } from 'vitest';
import { learnedLineSchema } from '../../../server/track/learnedSchema';
import { LineLearner } from '../../../server/track/lineLearner';
import { Course } from '../../../shared/track/course';
import { distance } from '../../../shared/vector';
import { carOn } from '../../support/offlineCamera';
import { kidney, straight } from '../../support/trackFiles';

const course = new Course(kidney());
const LAP = course.lengthM;

function learning({ nodes = course.line.nodes.length, known } = {}) {
  const learner = new LineLearner({ nodes, finishNode: 0 }, known);
  const versions = [];
  let nowMs = 0;
  learner.learned.on((learned) => versions.push(learned));
  /** `change(metres)` alters the car's report there. */
  const drive = (fromM, toM, change = () => ({}), on = course, plid = 1) => {
    const step = toM > fromM ? 2 : -2;
    for (let metres = fromM; (toM - metres) * step > 0; metres += step) {
      const car = carOn(on, plid, metres, 40, change(metres));
      if (step < 0) car.heading = car.direction += 180;
      learner.onFrame([nodes ? car : { ...car, node: 0 }], (nowMs += 50));
    }
  };
  return { learner, versions, drive };
}

const worstError = ({ line }, truth = course) => Math.max(...line.nodes.map((node) => truth.locate(node).awayM));

test('one lap from anywhere gives the line, its finish, and a file that can be read back', () => {
  const { learner, versions, drive } = learning();
  drive(500, 500 + LAP / 2);
  expect(learner.progress).toBeCloseTo(0.5, 1);
  drive(500 + LAP / 2, 520 + LAP);
  expect(versions).toHaveLength(1);
  const learned = new Course(versions[0].line);
  expect(worstError(versions[0])).toBeLessThan(1);
  expect(learned.lengthM / LAP).toBeCloseTo(1, 2);
  expect(distance(learned.at(0), course.at(0))).toBeLessThan(10);
  expect(learnedLineSchema.parse(JSON.parse(JSON.stringify(versions[0]))).line.nodes).toHaveLength(
    learned.line.nodes.length,
  );
});

test('an open configuration is learned from where cars drive, and its finish from their laps', () => {
  const { versions, drive } = learning({ nodes: 0 });
  drive(-100, LAP - 50);
  expect(versions).toMatchObject([{ line: { closed: true }, hasFinish: false }]);
  drive(LAP - 50, LAP + 50);
  expect(distance(new Course(versions.at(-1).line).at(0), course.at(0))).toBeLessThan(10);
});

test('a spin and a stretch driven backwards leave no kink', () => {
  const { versions, drive } = learning();
  drive(0, 600);
  drive(600, 630, (metres) => ({ heading: metres * 30 }));
  drive(630, 560);
  drive(560, LAP + 30);
  expect(new Course(versions[0].line).lengthM / LAP).toBeCloseTo(1, 2);
});

test('a spell of lag is bridged along the bend', () => {
  const { versions, drive } = learning();
  const frozen = carOn(course, 1, 400, 40);
  drive(0, LAP + 30, (metres) => (metres > 400 && metres < 480 ? frozen : {}));
  expect(worstError(versions[0])).toBeLessThan(3);
});

test('neither the pit lane nor a trip to the garage becomes part of the line', () => {
  const { learner, versions, drive } = learning();
  drive(0, 900);
  learner.pitLane(1, true);
  drive(900, 1200, () => ({ rightM: 20 }));
  learner.pitLane(1, false);
  drive(1200, 1500);
  learner.interrupt(1);
  drive(1600, 1650 + LAP);
  expect(versions).toHaveLength(1);
  expect(worstError(versions[0])).toBeLessThan(1);
});

test('a lap the wrong way round is not learned', () => {
  const { versions, drive } = learning();
  drive(LAP + 200, 0);
  expect(versions).toEqual([]);
});

test("the first car's excursion is outvoted by the others", () => {
  const { versions, drive } = learning();
  drive(0, LAP + 30, (metres) => ({ rightM: 15 * Math.exp(-(((metres - 700) / 50) ** 2)) }));
  expect(worstError(versions[0])).toBeGreaterThan(12);
  for (let plid = 2; plid < 22; plid++) drive(0, LAP, undefined, course, plid);
  expect(versions.at(-1).surveyed).toBe(true);
  expect(worstError(versions.at(-1))).toBeLessThan(2);
});

test('a kept line stays while the cars fit it, and is replaced when the layout has changed', () => {
  const known = { line: course.line, gameNodes: 0, hasFinish: true, surveyed: true };
  const { versions, drive } = learning({ nodes: 0, known });
  drive(0, 3 * LAP);
  expect(versions).toEqual([]);
  const other = new Course(kidney(0.6));
  drive(0, 4 * other.lengthM, undefined, other);
  expect(worstError(versions.at(-1), other)).toBeLessThan(2);
});

test('a run from a standing start past a finish is a line with two ends', () => {
  const { versions, drive } = learning({ nodes: 0 });
  const strip = new Course(straight());
  drive(0, 700, (metres) => ({ lap: metres > 400 ? 2 : 1, speed: metres === 0 || metres > 690 ? 0 : 40 }), strip);
  expect(versions[0].line.closed).toBe(false);
  expect(new Course(versions[0].line).lengthM).toBeGreaterThan(650);
});
