// Everything that a commentator could talk about now, each with a score. The front of a class counts for most.
import { median } from '../../../shared/maths';
import type { ChampionshipRow } from '../../../shared/protocol/championship';
import type { TalkingPoint } from '../../../shared/protocol/commentary';
import type { Chase } from '../../../shared/protocol/forecasts';
import type { Session, TimingRow } from '../../../shared/protocol/race';
import { CAUGHT_MS } from '../../race/forecasts/chases';
import { rowOf } from '../graphics/input';

/** A charge is at least this many places, and this share of the class. */
const CHARGE = { places: 3, share: 0.15 };
/** A compulsory stop is news once this share of the class has made it, or this share of the race has been run. */
const OWED_FROM = { stopped: 1 / 3, run: 2 / 3 };

export interface Situation {
  session: Session;
  rows: TimingRow[];
  chases: Chase[];
  /** With this race added. Empty if it does not count. */
  championship: ChampionshipRow[];
  mustPit: boolean;
  pitLossMs: number | undefined;
}

export interface Candidate {
  point: TalkingPoint;
  score: number;
}

/** 1 for the lead, about a half for P5 and a third for P10. */
const weightOf = (position: number): number => 1 / Math.sqrt(position);
export const inRace = ({ status, disqualified }: TimingRow): boolean =>
  !disqualified && (status === 'running' || status === 'pit' || status === 'finished');

type About<Kind> = { kind: Kind } & Omit<Extract<TalkingPoint, { kind: 'charge' }>, 'kind' | 'grid'>;

function about<Kind extends string>(kind: Kind, { id, className, displayName, classPosition }: TimingRow): About<Kind> {
  return { kind, id: `${kind} ${id}`, car: id, className, driver: displayName, position: classPosition };
}

const passed = (row: TimingRow, other: TimingRow): boolean =>
  row.position < other.position && (row.gridPosition ?? 0) > (other.gridPosition ?? Infinity);

function charges(cars: TimingRow[]): Candidate[] {
  const slots = cars.flatMap(({ gridPosition }) => gridPosition ?? []).sort((a, b) => a - b);
  return cars.filter(inRace).flatMap((row) => {
    const grid = slots.indexOf(row.gridPosition ?? NaN) + 1;
    // A place that is only held until its own stop has not been won.
    const lent = cars.filter((other) => inRace(other) && other.stops > row.stops && passed(row, other)).length;
    const places = grid - row.classPosition - lent;
    if (places < Math.max(CHARGE.places, CHARGE.share * cars.length)) return [];
    return { point: { ...about('charge', row), grid }, score: 12 * places * weightOf(row.classPosition) };
  });
}

function catches({ rows, chases }: Situation): Candidate[] {
  return chases.flatMap(({ car, ahead, lap, catchLap, gapsMs, gainMs }) => {
    const row = rowOf(rows, car);
    const front = rowOf(rows, ahead);
    if (!row || !front || catchLap === null || (row.classIntervalMs ?? 0) <= CAUGHT_MS) return [];
    const facts = { ahead: front.displayName, gapMs: gapsMs.at(-1) ?? 0, gainMs, lap: catchLap + row.lapsDown };
    const point = { ...about('chase', row), ...facts, position: front.classPosition };
    return { point, score: (120 - 4 * (catchLap - lap)) * weightOf(front.classPosition) };
  });
}

function titles({ championship }: Situation): Candidate[] {
  return championship.flatMap((leader) => {
    const second =
      leader.position === 1 && championship.find((row) => row !== leader && row.className === leader.className);
    // Two who share first place are one story.
    if (!second || championship.indexOf(second) < championship.indexOf(leader)) return [];
    const margin = Math.round((leader.points - second.points) * 100) / 100;
    const newLeader = leader.placesGained > 0;
    const { className, car } = leader;
    const names = { leader: leader.name, second: second.name };
    const point = { kind: 'title', id: `title ${className}`, car, className, ...names, margin, newLeader } as const;
    return { point, score: newLeader ? 100 : margin <= Math.max(leader.gained, second.gained) ? 50 : 20 };
  });
}

function shareRun({ lap, laps, durationMs, remainingMs }: Session): number {
  return laps ? (lap - 1) / laps : durationMs ? 1 - (remainingMs ?? durationMs) / durationMs : 0;
}

function stopsOwed(cars: TimingRow[], { session, mustPit, pitLossMs }: Situation): Candidate[] {
  const racing = cars.filter(inRace);
  const usualStops = Math.floor(median(racing.map(({ stops }) => stops)) ?? 0);
  const stopped = racing.filter(({ stops }) => stops > 0).length / racing.length;
  const due = mustPit && (stopped >= OWED_FROM.stopped || shareRun(session) >= OWED_FROM.run);
  function reasonOf({ penalty, stops }: TimingRow): 'penalty' | 'compulsory' | 'fewer' | undefined {
    if (penalty === 'driveThrough' || penalty === 'stopGo') return 'penalty';
    if (due && stops === 0) return 'compulsory';
    // Nothing says that it has to stop, and by the last lap it plainly will not.
    return stops < usualStops && session.phase === 'running' ? 'fewer' : undefined;
  }
  return racing.flatMap((row) => {
    const reason = row.status === 'running' && reasonOf(row);
    if (!reason) return [];
    const lossMs = reason === 'penalty' || !pitLossMs ? null : Math.round(pitLossMs / 1000) * 1000;
    const score = (reason === 'fewer' ? 60 : 90) * weightOf(row.classPosition);
    return { point: { ...about('stop', row), reason, lossMs }, score };
  });
}

export function candidatesIn(situation: Situation): Candidate[] {
  const { session, rows } = situation;
  if (session.kind !== 'race' || session.startedAtMs === null) return [];
  const classes = session.classes.map(({ name }) => rows.filter(({ className }) => className === name));
  return [
    ...titles(situation),
    ...catches(situation),
    ...classes.flatMap((cars) => [...charges(cars), ...stopsOwed(cars, situation)]),
  ];
}
