// The three exports of a session. Each row is one object in JSON, and one line in CSV.
import { formatTime } from '../../../shared/format';
import { ENGLISH } from '../../../shared/language/catalogue';
import { describeDecision } from '../../../shared/language/describeDecision';
import type { Decision, ResultRow } from '../../../shared/protocol/results';
import { countedLaps } from '../../race/views/history';
import type { SessionFacts } from './record';

export interface Exported extends SessionFacts {
  rows: ResultRow[];
  decisions: Decision[];
}

/** The session on show lists only the laps that count, as `/api/history` does. */
export const withCountedLaps = (facts: SessionFacts): SessionFacts => ({
  ...facts,
  cars: facts.cars.map((car) => ({
    ...car,
    history: { ...car.history, laps: countedLaps(car.history.laps, car.laps) },
  })),
});

type Value = string | number | boolean | null;

export interface ExportTable {
  columns: string[];
  rows: Value[][];
}

function tabulate<Item>(items: Item[], columns: Record<string, (item: Item) => Value | undefined>): ExportTable {
  const readers = Object.values(columns);
  return { columns: Object.keys(columns), rows: items.map((item) => readers.map((read) => read(item) ?? null)) };
}

const timeText = (ms: number | null | undefined): string | null => (typeof ms === 'number' ? formatTime(ms) : null);
const whole = (ms: number | null): number | null => ms && Math.round(ms);

const results = ({ rows, decisions }: Exported): ExportTable =>
  tabulate(rows, {
    position: (row) => row.position,
    number: (row) => row.number,
    name: (row) => row.name,
    userName: (row) => row.userName,
    team: (row) => row.team,
    country: (row) => row.country,
    car: (row) => row.car,
    class: (row) => row.className || null,
    classPosition: (row) => row.classPosition,
    gridPosition: (row) => row.gridPosition,
    status: (row) => row.status,
    laps: (row) => row.laps,
    totalTime: (row) => timeText(row.totalMs),
    bestLap: (row) => timeText(row.bestLapMs),
    totalMs: (row) => row.totalMs,
    bestLapMs: (row) => row.bestLapMs,
    gapMs: (row) => whole(row.gapMs),
    lapsDown: (row) => row.lapsDown,
    stops: (row) => row.stops,
    penaltyMs: (row) => (row.totalMs === null && row.penaltyMs === 0 ? null : row.penaltyMs),
    disqualified: (row) => row.disqualified,
    confirmed: (row) => row.confirmed,
    id: (row) => row.id,
    classified: (row) => row.classified,
    gamePosition: (row) => row.game.position,
    gameLaps: (row) => row.game.laps,
    gameTotalTime: (row) => timeText(row.game.totalMs),
    gameTotalMs: (row) => row.game.totalMs,
    gameBestLapMs: (row) => row.game.bestLapMs,
    gameDisqualified: (row) => row.game.disqualified,
    decisions: (row) =>
      decisions
        .filter(({ car }) => car === row.id)
        .map((decision) => `${decision.reason} (${describeDecision(decision, ENGLISH)})`)
        .join('; ') || null,
  });

function laps({ session, rows, cars }: Exported): ExportTable {
  const byId = new Map(cars.map((car) => [car.id, car]));
  const items = rows.flatMap((row) => {
    const car = byId.get(row.id)?.history;
    const counted = new Set(countedLaps(car?.laps ?? [], row.game.laps));
    return (car?.laps ?? []).map((lap) => ({ row, lap, car, counted: counted.has(lap) }));
  });
  type Item = (typeof items)[number];
  const sectors = Array.from(
    { length: session.sectorCount },
    (_, index) => [`sector${index + 1}Ms`, ({ lap }: Item) => lap.sectorsMs[index]] as const,
  );
  return tabulate(items, {
    number: ({ row }) => row.number,
    name: ({ lap }) => lap.driver,
    userName: ({ row, car, lap }) =>
      car?.stints.findLast(({ fromLap }) => fromLap <= lap.lap)?.userName ?? row.userName,
    car: ({ row }) => row.car,
    class: ({ row }) => row.className || null,
    lap: ({ lap }) => lap.lap,
    lapTime: ({ lap }) => timeText(lap.lapMs),
    lapMs: ({ lap }) => lap.lapMs,
    ...Object.fromEntries(sectors),
    position: ({ lap }) => lap.position,
    gapMs: ({ lap }) => whole(lap.gapMs),
    pitted: ({ lap }) => lap.pitted,
    stopMs: ({ car, lap }) =>
      car?.stops.filter((stop) => stop.lap === lap.lap).reduce((sum, stop) => sum + (stop.stopMs ?? 0), 0) || null,
    endedAtMs: ({ lap }) => whole(lap.endedAtMs),
    id: ({ row }) => row.id,
    counted: ({ counted }) => counted,
    control: ({ lap }) => lap.control,
  });
}

function events(record: Exported): ExportTable {
  const names = new Map(record.cars.map(({ id, name }) => [id, name]));
  return tabulate(record.events, {
    time: (event) => timeText(event.timeMs),
    timeMs: (event) => whole(event.timeMs),
    lap: (event) => event.lap,
    kind: (event) => event.kind,
    text: (event) => event.text,
    name: (event) => names.get(event.cars[0] ?? ''),
    otherName: (event) => names.get(event.cars[1] ?? ''),
    position: (event) => ('position' in event ? event.position : null),
    severity: (event) => (event.kind === 'contact' ? event.severity : null),
    lapMs: (event) => (event.kind === 'fastestLap' ? event.lapMs : null),
    stopMs: (event) => (event.kind === 'pitStop' ? event.stopMs : null),
    penalty: (event) => (event.kind === 'penalty' ? event.penalty : null),
    reason: (event) => (event.kind === 'penalty' ? event.reason : null),
    ids: (event) => event.cars.join(' '),
  });
}

export const EXPORTS = { results, laps, events };

export const asObjects = ({ columns, rows }: ExportTable): Record<string, Value | undefined>[] =>
  rows.map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index]])));
