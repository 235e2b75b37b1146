import type { Rank, TimingRow } from '../../../shared/protocol/race';
import type { Heat } from '../heat';
import type { Entrant } from '../ledger/entrant';
import { sectorsOf } from '../ledger/lapTimes';
import { bestLapGap, NO_GAP, raceGap, type Gap } from '../motion/gaps';
import type { Runner } from '../motion/runner';
import { byClass } from '../stories/lookout';
import { bestsOf, type Bests } from './bests';

/** A lap that has lost this much, or this share of the best, has been given up. */
const GIVEN_UP = { ms: 8000, share: 0.15 };

const rankOf = (ms: number, ownBestMs: number | null | undefined, classBestMs: number | null | undefined): Rank =>
  ms <= (classBestMs ?? Infinity) ? 'overall' : ms <= (ownBestMs ?? Infinity) ? 'personal' : 'slower';

export function flagOf({ flags }: Heat, { entrant, sample }: Runner): TimingRow['flag'] {
  if (!sample || entrant.finished) return null;
  const told = flags.get(entrant.plid);
  return sample.yellowFlag || told === 'yellow' ? 'yellow' : sample.blueFlag ? 'blue' : (told ?? null);
}

export function lapStateOf(heat: Heat, entrant: Entrant): TimingRow['lapState'] {
  if (heat.racing || heat.ledger.ended || entrant.status === 'out' || entrant.status === 'garage') return null;
  const tooLate = (entrant.lapStartedAtMs ?? 0) > (heat.endsAtMs ?? Infinity);
  return tooLate ? 'in' : entrant.lapState;
}

function flyingLap(heat: Heat, runner: Runner, { fastest }: Bests): Pick<TimingRow, 'lapState' | 'deltaMs'> {
  const lapState = lapStateOf(heat, runner.entrant);
  const deltaMs = lapState === 'flying' && fastest ? heat.deltas.of(runner, fastest) : null;
  // Against the car's own best, so that a slow driver is not taken to have given up.
  const lostMs = deltaMs === null ? null : heat.deltas.of(runner, runner.entrant);
  const givenUp = (lostMs ?? 0) > Math.max(GIVEN_UP.ms, GIVEN_UP.share * (runner.entrant.bestLapMs ?? 0));
  return givenUp ? { lapState: 'in', deltaMs: null } : { lapState, deltaMs };
}

type Times = Pick<TimingRow, 'lastLapMs' | 'bestLapMs' | 'lastLapRank' | 'hasFastestLap' | 'sectors' | 'bestSectorsMs'>;

function timesOf(entrant: Entrant, { fastest, sectorsMs: classBestsMs }: Bests): Times {
  const { lastLap, bestLapMs, splitsMs } = entrant;
  const lastLapMs = lastLap?.lapMs ?? null;
  const sectorsMs = splitsMs.length > 0 ? sectorsOf(splitsMs) : (lastLap?.sectorsMs ?? []);
  return {
    lastLapMs,
    bestLapMs,
    lastLapRank: lastLapMs === null ? null : rankOf(lastLapMs, bestLapMs, fastest?.bestLapMs),
    hasFastestLap: fastest === entrant,
    sectors: classBestsMs.map((classBestMs, index) => {
      const ms = sectorsMs[index] ?? null;
      return ms === null ? null : { ms, rank: rankOf(ms, entrant.bestSectorsMs[index], classBestMs) };
    }),
    bestSectorsMs: classBestsMs.map((_, index) => entrant.bestSectorsMs[index] ?? null),
  };
}

function carOf({
  visit,
  tyres,
  laps,
  fuel,
  penalty,
  result,
}: Entrant): Pick<TimingRow, 'pit' | 'tyres' | 'fuel' | 'penalty' | 'result'> {
  return {
    pit: visit
      ? {
          enteredAtMs: visit.enteredAtMs,
          stoppedAtMs: visit.stoppedAtMs,
          stopMs: visit.stopMs,
          exitedAtMs: visit.exitedAtMs,
        }
      : null,
    tyres: tyres && {
      front: tyres.front,
      rear: tyres.rear,
      laps: tyres.sinceLap === null ? null : Math.max(0, laps - tyres.sinceLap),
    },
    fuel,
    penalty,
    result: result && {
      totalMs: result.totalMs,
      penaltyMs: result.penaltyMs,
      confirmed: result.confirmed,
      disqualified: result.disqualified,
    },
  };
}

export function rowsOf(heat: Heat): TimingRow[] {
  const { runners } = heat.field;
  const { racing, started } = heat;
  const classes = new Map(
    [...byClass(runners)].map(([name, order]) => [name, { order, bests: bestsOf(order, heat.ledger.sectorCount) }]),
  );
  const between = (ahead: Runner | undefined, behind: Runner): Gap =>
    !ahead || ahead === behind || !started ? NO_GAP : (racing ? raceGap : bestLapGap)(ahead, behind);

  return runners.flatMap((runner, index): TimingRow[] => {
    const { entrant, className } = runner;
    const own = classes.get(className);
    if (!own) return [];
    const { id, plid, car, laps, stops, status, grid } = entrant;
    const { name, displayName, shortName, userName, number, team, country, colour, ai } = heat.organiser.names.of(
      entrant.driver,
    );
    const classIndex = own.order.indexOf(runner);
    const interval = between(runners[index - 1], runner);
    const gap = between(runners[0], runner);
    const classInterval = classes.size === 1 ? interval : between(own.order[classIndex - 1], runner);
    const classGap = classes.size === 1 ? gap : between(own.order[0], runner);
    const gridPosition = racing ? grid : null;
    const timedLap = status === 'running' || status === 'pit';
    return [
      {
        id,
        plid,
        position: index + 1,
        name,
        userName,
        number,
        car,
        laps,
        stops,
        status,
        displayName,
        shortName,
        team,
        country,
        colour,
        ai,
        intervalMs: interval.ms,
        intervalLaps: interval.laps,
        gapMs: gap.ms,
        lapsDown: gap.laps,
        className,
        classPosition: classIndex + 1,
        classIntervalMs: classInterval.ms,
        classIntervalLaps: classInterval.laps,
        classGapMs: classGap.ms,
        classLapsDown: classGap.laps,
        gridPosition,
        placesGained: gridPosition === null || status === 'out' ? null : gridPosition - index - 1,
        lapStartedAtMs: timedLap ? (entrant.lapStartedAtMs ?? firstLapStart(heat, entrant)) : null,
        flag: flagOf(heat, runner),
        ...flyingLap(heat, runner, own.bests),
        ...timesOf(entrant, own.bests),
        ...carOf(entrant),
      },
    ];
  });
}

const firstLapStart = (heat: Heat, { laps, grid, run }: Entrant): number | null =>
  heat.racing && heat.started && laps === 0 && run === 0 && grid !== null ? (heat.startedAtMs ?? null) : null;
