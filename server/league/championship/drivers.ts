// Whose row a car's points go to. A driver is known by user name; an AI, which carries its owner's, by its own name.
import { matchKey, type ChampionshipDriver } from './championship';
import type { ScoringCar } from './points';

interface Person {
  userName: string;
  /** Every name that this user has been seen under. */
  names: string[];
}

const peopleIn = (cars: readonly ScoringCar[]): Person[] =>
  cars
    .filter(({ ai }) => !ai)
    .flatMap(({ userName, name, displayName, drivers }) => [
      { userName, names: [name, displayName] },
      ...drivers.map((driver) => ({ userName: driver.userName, names: [driver.name] })),
    ]);

/**
 * Gives each row that has only a name the user name of the one person who goes by it. A name that two share waits.
 * Answers `entrants` itself if nothing changed.
 */
export function tied(entrants: ChampionshipDriver[], people: Person[]): ChampionshipDriver[] {
  const bearers = new Map<string, Map<string, string>>();
  for (const { userName, names } of people.filter((person) => person.userName)) {
    for (const key of [userName, ...names].map(matchKey)) {
      bearers.set(key, (bearers.get(key) ?? new Map<string, string>()).set(matchKey(userName), userName));
    }
  }
  const rowKey = (className: string, userName: string): string => matchKey(`${className}\n${userName}`);
  const taken = new Set(entrants.map(({ className, userName }) => rowKey(className, userName)));
  const rows = entrants.map((entrant) => {
    if (entrant.userName) return entrant;
    const users = [...(bearers.get(matchKey(entrant.name))?.values() ?? [])];
    const [userName, second] = users.filter((user) => !taken.has(rowKey(entrant.className, user)));
    if (!userName || second) return entrant;
    taken.add(rowKey(entrant.className, userName));
    return { ...entrant, userName };
  });
  return rows.some((entrant, index) => entrant !== entrants[index]) ? rows : entrants;
}

/** Race by race, so that the first match stands. */
export const withUserNames = (entrants: ChampionshipDriver[], races: (readonly ScoringCar[])[]): ChampionshipDriver[] =>
  races.reduce((rows, cars) => tied(rows, peopleIn(cars)), entrants);

const userKey = (userName: string): string => `user ${matchKey(userName)}`;
const nameKey = (name: string): string => `name ${matchKey(name)}`;
const hasUser = ({ ai, userName }: ScoringCar): boolean => !ai && userName !== '';

/** The surest first: the driver at the wheel, then those before a swap. */
function keysOf(car: ScoringCar): string[] {
  if (!hasUser(car)) return [car.name, car.displayName].map(nameKey);
  return [car, ...car.drivers].filter(({ userName }) => userName).map(({ userName }) => userKey(userName));
}

/** The season's drivers: those of the imported table, and those who join in its races. */
export class Drivers {
  readonly list: ChampionshipDriver[] = [];
  readonly #byKey = new Map<string, ChampionshipDriver[]>();
  /** As first spelt, by `matchKey`. */
  readonly #classes = new Map<string, string>();
  readonly #imported: boolean;

  constructor(entrants: ChampionshipDriver[]) {
    this.#imported = entrants.length > 0;
    for (const entrant of entrants) this.#add(entrant, entrant.name || entrant.userName);
  }

  /** Each car's driver. A car with none gets a new one if it `joins` and its class is in the championship. */
  match(cars: readonly ScoringCar[], joins: (car: ScoringCar) => boolean): Map<ScoringCar, ChampionshipDriver> {
    const raced = [...new Set(cars.map(({ className }) => className))];
    const tables = new Map(raced.map((className) => [className, this.#tableFor(className, cars)]));
    const matched = new Map<ScoringCar, ChampionshipDriver>();
    const taken = new Set<ChampionshipDriver>();
    const rowsOf = (car: ScoringCar, keys: string[]): ChampionshipDriver[] => {
      const table = tables.get(car.className);
      const rows = this.#known(keys);
      const inTable = rows.filter(({ className }) => className === table);
      // Someone who moves to another of the season's classes starts again in it.
      return table !== undefined && matchKey(table) === matchKey(car.className) ? inTable : [...inTable, ...rows];
    };
    const claim = (car: ScoringCar, rows: ChampionshipDriver[]): void => {
      const driver = rows.find((row) => !taken.has(row));
      if (!driver || matched.has(car)) return;
      matched.set(car, driver);
      taken.add(driver);
    };
    for (const car of cars) claim(car, rowsOf(car, keysOf(car).slice(0, 1)));
    for (const car of cars) {
      const rows = rowsOf(car, keysOf(car));
      const className = tables.get(car.className);
      claim(car, rows);
      // A driver's second car in one race, as after a rejoin, is no second driver.
      const drivesAnother = hasUser(car) && rowsOf(car, [userKey(car.userName)]).length > 0;
      if (matched.has(car) || drivesAnother || className === undefined || !joins(car)) continue;
      const userName = hasUser(car) ? car.userName : '';
      const name = userName ? '' : car.displayName;
      claim(car, [this.#add({ userName, name, team: '', className, points: 0 }, name)]);
    }
    return matched;
  }

  #known(keys: string[]): ChampionshipDriver[] {
    return keys.flatMap((key) => this.#byKey.get(key) ?? []);
  }

  #add(entrant: ChampionshipDriver, name: string): ChampionshipDriver {
    const classKey = matchKey(entrant.className);
    const driver = { ...entrant, className: this.#classes.get(classKey) ?? entrant.className };
    this.#classes.set(classKey, driver.className);
    this.list.push(driver);
    for (const key of [driver.userName && userKey(driver.userName), name && nameKey(name)].filter(Boolean)) {
      this.#byKey.set(key, [...this.#known([key]), driver]);
    }
    return driver;
  }

  /**
   * The season's class for a class of a race: the one of that name, or else the one that most of its drivers are in.
   * An imported table may leave a class out, and its cars are then not in this championship.
   */
  #tableFor(className: string, cars: readonly ScoringCar[]): string | undefined {
    const named = this.#classes.get(matchKey(className));
    if (named !== undefined) return named;
    const members = cars.filter((car) => car.className === className);
    const homes = members.flatMap((car) => this.#known(keysOf(car))[0]?.className ?? []);
    const count = (home: string): number => homes.filter((other) => other === home).length;
    const [usual] = homes.toSorted((a, b) => count(b) - count(a));
    if (usual !== undefined && (this.#imported || count(usual) * 2 > members.length)) return usual;
    const [only, second] = this.#classes.values();
    const oneOfEach = only !== undefined && second === undefined && members.length === cars.length;
    if (oneOfEach && (this.#imported || !only || !className)) return only;
    return this.#imported ? undefined : className;
  }
}
