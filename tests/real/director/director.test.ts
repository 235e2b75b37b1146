import { expect, test } from 'vitest';
import { RACES } from '../reference';
import { direct } from './direct';

test.each(['calm', 'lively'])('in auto on aston, %s, the passes and the winner are on air', async (style) => {
  const truth = RACES.aston();
  const { coverage, anticipated, meanHoldMs, subjects, cuts, onAirAt } = await direct(truth, style);
  console.log(`aston, ${style}:`, { coverage, anticipated, meanHoldMs: Math.round(meanHoldMs) });
  expect(coverage).toBeGreaterThanOrEqual(0.85);
  expect(meanHoldMs).toBeGreaterThanOrEqual(10_000);
  expect(onAirAt(truth.flagMs).plid).toBe(truth.events.find(({ type }) => type === 'finish').plid);
  expect(cuts.filter(({ reason }) => !reason)).toEqual([]);

  // Only a car that has vanished from the track is left sooner.
  const stillThere = (cut, ms) => truth.cars.find(({ plid }) => plid === cut.plid).sample(ms);
  const short = subjects.slice(1).filter(({ ms }, i) => ms - subjects[i].ms < 4000 && stillThere(subjects[i], ms));
  expect(short).toEqual([]);
});
