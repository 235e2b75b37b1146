import type { Rank, TimingRow } from '../../../shared/protocol/race';
import { classifiedGap, type Placed } from '../classification';
import type { SessionState } from '../sessionState';
import { openPenaltyOf } from '../control/calledPenalties';
import type { Entrant } from '../ledger/entrant';
import { sectorsOf } from '../ledger/lapTimes';
import { NO_GAP, raceGap, type Gap } from '../motion/gaps';
import type { CarMotion } from '../motion/carMotion';
import { byClass } from '../events/eventDetectors';
import { bestsOf, type Bests } from './bests';
import type { LiveOutcome } from './outcomes';

/** A lap that has lost this much, or this share of the best, has been given up. */
const GIVEN_UP = { ms: 8000, share: 0.15 };

const rankOf = (ms: number, ownBestMs: number | null | undefined, classBestMs: number | null | undefined): Rank =>
  ms <= (classBestMs ?? Infinity) ? 'overall' : ms <= (ownBestMs ?? Infinity) ? 'personal' : 'slower';

const wasNeutralised = ({ ledger }: SessionState, lap: Entrant['bestLap']): boolean =>
  lap !== undefined && ledger.control.during(lap.endedAtMs - (lap.lapMs ?? 0), lap.endedAtMs) !== undefined;

export function flagOf({ flags }: SessionState, { entrant, sample }: CarMotion): TimingRow['flag'] {
  if (!sample || entrant.finished) return null;
  const reported = flags.get(entrant.plid);
  return sample.yellowFlag || reported === 'yellow' ? 'yellow' : sample.blueFlag ? 'blue' : (reported ?? null);
}

export function lapStateOf(session: SessionState, entrant: Entrant): TimingRow['lapState'] {
  if (session.racing || session.ledger.ended || entrant.status === 'out' || entrant.status === 'garage') return null;
  const tooLate = (entrant.lapStartedAtMs ?? 0) > (session.endsAtMs ?? Infinity);
  return tooLate ? 'in' : entrant.lapState;
}

function flyingLap(
  session: SessionState,
  motion: CarMotion,
  { fastest }: Bests,
): Pick<TimingRow, 'lapState' | 'deltaMs'> {
  const lapState = lapStateOf(session, motion.entrant);
  const deltaMs = lapState === 'flying' && fastest ? session.deltas.of(motion, fastest) : null;
  // Against the car's own best, so that a slow driver is not taken to have given up.
  const lostMs = deltaMs === null ? null : session.deltas.of(motion, motion.entrant);
  const givenUp = (lostMs ?? 0) > Math.max(GIVEN_UP.ms, GIVEN_UP.share * (motion.entrant.bestLapMs ?? 0));
  return givenUp ? { lapState: 'in', deltaMs: null } : { lapState, deltaMs };
}

function sectorsNow({ lastLap, splitsMs, bestSectorsMs }: Entrant, classBests: Bests): TimingRow['sectors'] {
  const sectorsMs = splitsMs.length > 0 ? sectorsOf(splitsMs) : (lastLap?.sectorsMs ?? []);
  return classBests.sectorsMs.map((classBestMs, index) => {
    const ms = sectorsMs[index] ?? null;
    return ms === null ? null : { ms, rank: rankOf(ms, bestSectorsMs[index], classBestMs) };
  });
}

function pitOf({ visit }: Entrant): TimingRow['pit'] {
  if (!visit) return null;
  const { enteredAtMs, stoppedAtMs, stopMs, exitedAtMs } = visit;
  return { enteredAtMs, stoppedAtMs, stopMs, exitedAtMs };
}

function tyresOf({ tyres, laps }: Entrant): TimingRow['tyres'] {
  if (!tyres) return null;
  const { front, rear, sinceLap } = tyres;
  return { front, rear, laps: sinceLap === null ? null : Math.max(0, laps - sinceLap) };
}

function resultOf({ car, totalMs, penaltyMs, disqualified }: Placed): TimingRow['result'] {
  return car.result && totalMs !== null ? { totalMs, penaltyMs, confirmed: car.result.confirmed, disqualified } : null;
}

export function rowsOf(session: SessionState): TimingRow[] {
  const { motions, racing } = session;
  const field = session.classification();
  const classes = new Map(
    [...byClass(motions)].map(([name, members]) => {
      const order = field.filter(({ car }) => car.className === name);
      return [name, { order, bests: bestsOf(members, session.ledger.sectorCount) }];
    }),
  );
  const { racingSinceMs } = session.control;
  const between = (ahead: Placed<LiveOutcome> | undefined, behind: Placed<LiveOutcome>): Gap =>
    !ahead || ahead === behind || !session.started
      ? NO_GAP
      : classifiedGap(
          racing,
          ahead,
          behind,
          racing ? raceGap(ahead.car.motion, behind.car.motion, racingSinceMs) : NO_GAP,
        );

  // One literal with no spreads: this runs for every car several times a second.
  return field.map((placed, index): TimingRow => {
    const { motion } = placed.car;
    const { entrant, className } = motion;
    const { order, bests } = classes.get(className)!;
    const { status, bestLapMs } = entrant;
    const driver = session.context.names.of(entrant.driver);
    const classIndex = placed.classPosition - 1;
    const interval = between(field[index - 1], placed);
    const gap = between(field[0], placed);
    const classInterval = classes.size === 1 ? interval : between(order[classIndex - 1], placed);
    const classGap = classes.size === 1 ? gap : between(order[0], placed);
    const gridPosition = racing ? entrant.grid : null;
    const timedLap = status === 'running' || status === 'pit';
    const lastLapMs = entrant.lastLap?.lapMs ?? null;
    const called = entrant.penalty ? undefined : openPenaltyOf(entrant);
    const { lapState, deltaMs } = flyingLap(session, motion, bests);
    return {
      id: entrant.id,
      plid: entrant.plid,
      position: index + 1,
      name: driver.name,
      userName: driver.userName,
      number: driver.number,
      car: entrant.car,
      laps: placed.laps,
      stops: entrant.stops,
      status,
      displayName: driver.displayName,
      shortName: driver.shortName,
      team: driver.team,
      country: driver.country,
      colour: driver.colour,
      ai: driver.ai,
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
      lapStartedAtMs: timedLap ? (entrant.lapStartedAtMs ?? firstLapStart(session, entrant)) : null,
      flag: flagOf(session, motion),
      lapState,
      deltaMs,
      lastLapMs,
      bestLapMs: placed.bestLapMs,
      lastLapRank: lastLapMs === null ? null : rankOf(lastLapMs, bestLapMs, bests.fastest?.bestLapMs),
      hasFastestLap: bests.fastest === entrant && !wasNeutralised(session, entrant.bestLap),
      sectors: sectorsNow(entrant, bests),
      bestSectorsMs: bests.sectorsMs.map((_, sector) => entrant.bestSectorsMs[sector] ?? null),
      pit: pitOf(entrant),
      tyres: tyresOf(entrant),
      fuel: entrant.fuel,
      penalty: entrant.penalty ?? called?.penalty ?? null,
      penaltySeconds: called?.seconds ?? null,
      penaltyText: called ? [called.title, called.cause].filter(Boolean).join(': ') : null,
      awaitingPlace: session.finishes.holds(entrant.id),
      classified: placed.classified,
      disqualified: placed.disqualified,
      result: resultOf(placed),
    };
  });
}

const firstLapStart = (session: SessionState, { laps, grid, run }: Entrant): number | null =>
  session.racing && session.started && laps === 0 && run === 0 && grid !== null ? (session.startedAtMs ?? null) : null;
