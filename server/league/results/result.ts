import type {
  Decision,
  KeptResult,
  Placing,
  ResultRow,
  ResultRules,
  SessionResult,
} from '../../../shared/protocol/results';
import { classifiedGap, classify, DEFAULT_RULES, type Placed } from '../../race/classification';
import type { Gap } from '../../race/motion/gaps';
import { competitors, lapsDriven, type KeptCar, type SessionFacts, type SessionRecord } from './record';

function placingOf(placed: Placed): Placing {
  const { position, classPosition, laps, totalMs, penaltyMs, bestLapMs, disqualified, classified } = placed;
  return { position, classPosition, laps, totalMs, penaltyMs, bestLapMs, disqualified, classified };
}

function gapOf(first: Placed, placed: Placed, race: boolean): Gap {
  if (placed === first) return { ms: null, laps: 0 };
  const { gapMs, lapsDown } = placed.car;
  const ms = gapMs && Math.max(0, gapMs - (first.car.gapMs ?? 0));
  return classifiedGap(race, first, placed, { ms, laps: lapsDown - first.car.lapsDown });
}

const bestLapAtMs = ({ history, bestLapMs }: KeptCar): number =>
  history.laps.find(({ lapMs }) => lapMs === bestLapMs)?.endedAtMs ?? 0;

/** Of two equal laps, the earlier stands. */
function fastestByClass(cars: KeptCar[]): Map<string, KeptCar> {
  const slowestFirst = cars
    .filter(({ bestLapMs }) => bestLapMs !== null)
    .sort((a, b) => (a.bestLapMs ?? 0) - (b.bestLapMs ?? 0) || bestLapAtMs(a) - bestLapAtMs(b))
    .reverse();
  return new Map(slowestFirst.map((car) => [car.className, car]));
}

function driversOf({ history, displayName, userName }: KeptCar): ResultRow['drivers'] {
  const stints = history.stints.length > 0 ? history.stints : [{ driver: displayName, userName }];
  const drivers = stints.map((stint) => ({ name: stint.driver, userName: stint.userName }));
  return [...new Map(drivers.map((driver) => [driver.userName.toLowerCase() || driver.name, driver])).values()];
}

export function resultRows(facts: SessionFacts, decisions: readonly Decision[], rules: ResultRules): ResultRow[] {
  const field = { race: facts.session.kind === 'race', over: facts.session.over, cars: competitors(facts) };
  const byGame = new Map(classify(field, [], rules).map((placed) => [placed.car, placed]));
  const fastest = fastestByClass(field.cars);
  return classify(field, decisions, rules).map((placed, _, [first = placed]) => {
    const { id, name, displayName, userName, ai, number, team, country, colour, car } = placed.car;
    const { className, gridPosition, status, stops, result } = placed.car;
    const identity = { id, name, displayName, userName, ai, number, team, country, colour, car, className };
    const gap = gapOf(first, placed, field.race);
    return {
      ...identity,
      ...placingOf(placed),
      drivers: driversOf(placed.car),
      gridPosition,
      status,
      stops,
      gapMs: gap.ms,
      lapsDown: gap.laps,
      hasFastestLap: fastest.get(className) === placed.car,
      confirmed: result?.confirmed ?? false,
      game: placingOf(byGame.get(placed.car) ?? placed),
    };
  });
}

export function resultOf(record: SessionRecord, rules: ResultRules): SessionResult {
  const { id, endedAt, source, session, decisions } = record;
  const { track, kind, results } = session;
  const rows = resultRows(record, decisions, rules);
  return { id, endedAt, track, kind, results, rehearsal: source === 'rehearsal', rows, decisions };
}

/** Its line in the list. */
export function summaryOf(record: SessionRecord): KeptResult {
  const { id, endedAt, source, session, decisions } = record;
  const { track, kind, results, over } = session;
  const cars = competitors(record);
  const [first] = classify({ race: kind === 'race', over, cars }, decisions, DEFAULT_RULES);
  return {
    id,
    endedAt,
    track,
    kind,
    rehearsal: source === 'rehearsal',
    replay: source === 'replay',
    decisions: decisions.length,
    cars: cars.length,
    lapsDriven: lapsDriven(record),
    winner: first?.car.name ?? '',
    results,
  };
}
