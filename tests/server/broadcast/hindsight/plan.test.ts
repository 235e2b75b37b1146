import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planShots } from '../../../../server/broadcast/hindsight/plan';
import { busyScan, GREEN_MS, happens, madeUpScan } from '../../../support/scans';

function planOf(scan, options = {}) {
  const work = planShots(scan, { style: 'calm', favouredPlids: [], ignoredPlids: [], ...options });
  let step = work.next();
  while (!step.done) step = work.next();
  const shots = step.value;
  const onAir = (ms) => shots.find(({ fromMs, toMs }) => fromMs <= ms && ms < toMs)?.plid;
  const subjects = shots.filter(({ plid, fromMs }, i) => plid !== shots[i - 1]?.plid || fromMs > shots[i - 1].toMs);
  return { shots, onAir, subjects };
}

test('the camera is on a car before it spins, and a long quiet spell is left to the live director', () => {
  const { onAir } = planOf(madeUpScan([happens('spin', 190_000, [7])]));
  expect([GREEN_MS, 185_000, 194_000, 300_000, 600_000].map(onAir)).toEqual([1, 7, 7, undefined, 1]);
});

test('one car is followed through two passes that overlap', () => {
  const { onAir } = planOf(madeUpScan([happens('overtake', 70_000, [5, 4]), happens('overtake', 71_000, [6, 4])]));
  expect([68_000, 72_000].map(onAir)).toEqual([4, 4]);
});

test("the leader's crash goes before a run of passes, and nothing goes before the finish", () => {
  const passes = [0, 1, 2].map((n) => happens('overtake', 70_000 + n * 500, [6 + n, 5]));
  const { onAir } = planOf(madeUpScan([...passes, happens('spin', 71_000, [1]), happens('spin', 600_000, [2])]));
  expect([71_000, 600_000].map(onAir)).toEqual([1, 1]);
});

test.each([
  ['is undone at once', [happens('overtake', 70_000, [3, 2]), happens('overtake', 74_900, [2, 3])]],
  ['is on a much slower car', [happens('overtake', 70_000, [3, 2], 2, { faster: 14 })]],
])('a pass that %s gives way to a real one further back', (_, events) => {
  expect(planOf(madeUpScan([...events, happens('overtake', 69_000, [9, 8])])).onAir(69_000)).toBe(9);
});

test('an ignored car is never the subject, and a favoured one wins a tie and is visited', () => {
  const scan = madeUpScan([happens('overtake', 70_000, [3, 2]), happens('overtake', 70_000, [9, 8])]);
  expect(planOf(scan).onAir(70_000)).toBe(3);
  expect(planOf(scan, { ignoredPlids: [3] }).onAir(70_000)).toBe(2);
  expect(planOf(scan, { ignoredPlids: [1] }).shots.filter(({ plid }) => plid === 1)).toEqual([]);
  const { onAir, subjects } = planOf(scan, { favouredPlids: [8] });
  expect(onAir(70_000)).toBe(8);
  expect(subjects.filter(({ plid }) => plid === 8).length).toBeGreaterThan(5);
});

test('however much happens, a subject lasts 10 s on average', () => {
  const { subjects } = planOf(busyScan(500, { cars: 12, flagMs: 600_000 }));
  expect(600_000 / subjects.length).toBeGreaterThanOrEqual(10_000);
  expect(subjects.length).toBeGreaterThan(20);
});

test('shots never overlap, and no car is held for under 4 s', () => {
  const event = fc
    .tuple(fc.constantFrom('overtake', 'spin', 'stopped'), fc.integer({ min: 0, max: 120_000 }), fc.nat(8))
    .map(([kind, ms, car]) => happens(kind, ms, kind === 'overtake' ? [car + 2, car + 1] : [car + 1]));
  const holds = (events) => {
    const { shots, subjects } = planOf(madeUpScan(events, { flagMs: 120_000 }));
    expect(shots.filter(({ fromMs }, i) => fromMs < shots[i - 1]?.toMs)).toEqual([]);
    expect(subjects.filter(({ fromMs }, i) => fromMs - subjects[i - 1]?.fromMs < 4000)).toEqual([]);
  };
  fc.assert(fc.property(fc.array(event, { maxLength: 60, size: 'max' }), holds), { seed: 15, numRuns: 60 });
});
