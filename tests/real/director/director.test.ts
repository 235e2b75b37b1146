// The director's constants were chosen on aston. Blackwood is kept back, to show how it does on a race that is new to it.
import { beforeAll, describe, expect, test } from 'vitest';
import { measures, RACES } from '../reference';
import { direct } from './direct';
import { scorer } from './figures';

const races = ['aston', 'blackwood'].map((name) => {
  const truth = RACES[name]();
  const { score, outOf } = scorer(truth);
  return { name, truth, score, outOf, rule: score(measures.closestPair(truth)) };
});

describe.each(['calm', 'lively'])('in auto, %s', (style) => {
  const runs = [];
  const total = (figure, of = 'figures') => runs.reduce((sum, run) => sum + run[of][figure], 0);

  beforeAll(async () => {
    for (const race of races) {
      const run = await direct(race.truth, style);
      runs.push({ ...race, ...run, figures: race.score(run.shots) });
    }
    const lines = runs.flatMap(({ name, figures, rule, outOf }) => [
      [`${name}, ${style}`, figures],
      [`${name}, closestPair`, rule],
      [`${name}, out of`, outOf],
    ]);
    console.table(Object.fromEntries(lines));
  }, 300_000);

  test('more overtakes are on air than by the plain rule, and 86 moments are seen whole', () => {
    expect(total('overtakes')).toBeGreaterThan(total('overtakes', 'rule'));
    expect(total('whole')).toBeGreaterThanOrEqual(86);
  });

  // Lively leaves a fight sooner, by design.
  test.runIf(style === 'calm')('105 overtakes are on air', () => {
    expect(total('overtakes')).toBeGreaterThanOrEqual(105);
  });

  // A crash interrupts a pass, and a pass that comes from nowhere can coincide with a cut.
  test('at most 3% of passes have a cut in them', () => {
    expect(total('passesCut')).toBeLessThanOrEqual(0.03 * total('overtakes'));
  });

  test('crashes at the front are on air within 4 s', () => {
    expect(total('incidents')).toBeGreaterThanOrEqual(5);
  });

  test('a subject is held for 10 s on average, and for less than 4 s only if it vanishes', () => {
    for (const { figures, subjects, truth } of runs) {
      expect(figures.holdS).toBeGreaterThanOrEqual(10);
      const stillThere = (cut, ms) => truth.cars.find(({ plid }) => plid === cut.plid).sample(ms);
      const short = subjects.slice(1).filter(({ ms }, i) => ms - subjects[i].ms < 4000 && stillThere(subjects[i], ms));
      expect(short).toEqual([]);
    }
  });

  test('most of the field is seen, the leader every few minutes, and the winner at the flag', () => {
    for (const { figures, onAirAt, truth } of runs) {
      expect(figures.fieldPercent).toBeGreaterThanOrEqual(85);
      expect(figures.leaderAwayS).toBeLessThanOrEqual(300);
      expect(onAirAt(truth.flagMs).plid).toBe(truth.events.find(({ type }) => type === 'finish').plid);
    }
  });

  test('the camera keeps to one car of a fight, and always says why', () => {
    for (const { cuts } of runs) {
      const swapsSides = (cut, i) =>
        /^(Battle|Side by side)/.test(cut.reason) && cut.shot.withPlid === cuts[i - 1]?.plid;
      expect(cuts.filter(swapsSides)).toEqual([]);
      expect(cuts.filter(({ reason }) => !reason)).toEqual([]);
    }
  });
});
