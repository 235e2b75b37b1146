import { z } from 'zod';
import { pointsSettings, type ChampionshipRow, type PointsSettings } from '../../../shared/protocol/graphics';
import type { CarHistory, Session, TimingRow } from '../../../shared/protocol/race';
import type { Race } from '../../race/race';

const driverSchema = z.object({
  userName: z.string(),
  name: z.string(),
  team: z.string(),
  className: z.string(),
  points: z.number(),
});
export type ChampionshipDriver = z.output<typeof driverSchema>;

export const championshipSchema = z.object({ entrants: z.array(driverSchema), settings: pointsSettings });
export type Championship = z.output<typeof championshipSchema>;

export const NO_CHAMPIONSHIP: Championship = {
  entrants: [],
  settings: { points: [25, 18, 15, 12, 10, 8, 6, 4, 2, 1], fastestLap: 0, live: true },
};

export const matchKey = (text: string): string => text.normalize('NFKC').toLowerCase();

/** Points are at stake from the green light of a race. */
export const isCounting = ({ live }: PointsSettings, session: Session): boolean =>
  live && session.kind === 'race' && session.phase !== 'none' && session.phase !== 'grid';

export const scores = (row: TimingRow): boolean => row.status !== 'out' && !row.result?.disqualified;

function pointsFor(row: TimingRow, rows: TimingRow[], settings: PointsSettings): number {
  if (!scores(row)) return 0;
  const ahead = rows.filter((other) => other.className === row.className && other.position < row.position);
  return (settings.points[ahead.filter(scores).length] ?? 0) + (row.hasFastestLap ? settings.fastestLap : 0);
}

/**
 * A user name is surer than a name, so those are matched first; last come a car's earlier drivers. An AI car carries its
 * owner's user name. A driver who is in two classes' tables is matched in the class being driven.
 */
function matchCars(
  entrants: ChampionshipDriver[],
  rows: TimingRow[],
  history: () => CarHistory[],
): Map<ChampionshipDriver, TimingRow> {
  const cars = new Map<ChampionshipDriver, TimingRow>();
  const free = new Set(rows);
  const pass = (own: (driver: ChampionshipDriver) => string, names: (row: TimingRow) => string[]): void => {
    const byKey = new Map<string, ChampionshipDriver[]>();
    for (const one of entrants.filter(own)) {
      const key = matchKey(own(one));
      byKey.set(key, [...(byKey.get(key) ?? []), one]);
    }
    for (const row of free) {
      const found = names(row)
        .flatMap((name) => byKey.get(matchKey(name)) ?? [])
        .filter((one) => !cars.has(one));
      const best = found.find((one) => matchKey(one.className) === matchKey(row.className)) ?? found[0];
      if (!best) continue;
      cars.set(best, row);
      free.delete(row);
    }
  };
  const either = (one: ChampionshipDriver): string => one.name || one.userName;
  const userNames = (row: TimingRow): string[] => (row.ai ? [] : [row.userName]);
  pass((one) => one.userName, userNames);
  pass(either, (row) => [row.name, row.displayName, ...userNames(row)]);

  // A swap takes a pit stop, so the history is seldom needed.
  const stints = [...free].some((row) => row.stops > 0) && cars.size < entrants.length ? history() : [];
  const earlier = (row: TimingRow): string[] =>
    stints.find(({ id }) => id === row.id && !row.ai)?.stints.flatMap(({ userName, driver }) => [userName, driver]) ??
    [];
  pass((one) => one.userName || one.name, earlier);
  return cars;
}

/** Half points and the like must not add up to 12.499999. */
const sum = (a: number, b: number): number => Math.round((a + b) * 1000) / 1000;

/** Class by class, as if the race ended now. Drivers level on points keep the order of the file. */
export function standings(
  { entrants, settings }: Championship,
  session: Session,
  rows: TimingRow[],
  history: () => CarHistory[],
): ChampionshipRow[] {
  if (entrants.length === 0) return [];
  const counting = isCounting(settings, session);
  const cars = matchCars(entrants, rows, history);
  const gainedBy = (row: TimingRow | undefined): number => (row && counting ? pointsFor(row, rows, settings) : 0);

  const classNames = new Map(entrants.map(({ className }) => [matchKey(className), className]));
  const listed = new Set(cars.values());
  const newcomers: ChampionshipDriver[] = [];
  for (const row of rows.filter((other) => !listed.has(other) && gainedBy(other) > 0)) {
    // The file may leave out a class that is in the race; its cars are then not in this championship.
    const className =
      classNames.size === 1 && session.classes.length === 1
        ? entrants[0]?.className
        : classNames.get(matchKey(row.className));
    if (className === undefined) continue;
    const newcomer = { userName: row.id, name: '', team: '', className, points: 0 };
    newcomers.push(newcomer);
    cars.set(newcomer, row);
  }

  return [...classNames].flatMap(([classKey, className]) =>
    [...entrants, ...newcomers]
      .filter((one) => matchKey(one.className) === classKey)
      .sort((a, b) => b.points - a.points)
      .map((one, index) => {
        const row = cars.get(one);
        const gained = gainedBy(row);
        return {
          key: `${classKey} ${one.userName} ${one.name}`,
          position: index + 1,
          name: one.name || (row?.displayName ?? one.userName),
          team: one.team || (row?.team ?? null),
          className,
          car: row?.id ?? null,
          points: sum(one.points, gained),
          gained,
        };
      })
      .sort((a, b) => b.points - a.points)
      .map((row, index) => ({ ...row, position: index + 1, placesGained: row.position - index - 1 })),
  );
}

/** The championship with the race added. It is worked out again only when something that scores has changed. */
export class LiveStandings {
  #known: { from: string; table: Championship; rows: ChampionshipRow[] } | undefined;

  constructor(private readonly race: Pick<Race, 'session' | 'rows' | 'history'>) {}

  rows(table: Championship): ChampionshipRow[] {
    if (table.entrants.length === 0) return [];
    const session = this.race.session();
    const cars = this.race.rows();
    const from = JSON.stringify([
      isCounting(table.settings, session),
      cars.map((car) => [car.id, car.name, car.userName, car.team, car.className, scores(car), car.hasFastestLap]),
    ]);
    if (this.#known?.from !== from || this.#known.table !== table) {
      this.#known = { from, table, rows: standings(table, session, cars, () => this.race.history()) };
    }
    return this.#known.rows;
  }
}
