// The game gives a session no id, and a restart of Gantry gives its cars new ones. So two records are told by their laps.
import type { TimingRow } from '../../../shared/protocol/race';
import type { KeptCar, SessionFacts } from './record';

/** From the id of a car in the newer facts to the same car in the kept ones. */
export type Pairs = Map<string, KeptCar>;

/** An AI driver has its owner's user name. */
const driverKey = (userName: string, name: string, ai: boolean): string =>
  `${userName.toLowerCase()}/${ai || !userName ? name : ''}`;

function driverKeys({ history, ai, userName, displayName }: KeptCar): string[] {
  const stints = history.stints.length > 0 ? history.stints : [{ userName, driver: displayName }];
  return stints.map((stint) => driverKey(stint.userName, stint.driver, ai));
}

/** `known` has the ids that were paired before. */
export function pairCars(kept: SessionFacts, now: SessionFacts, known: ReadonlyMap<string, string>): Pairs {
  const pairs: Pairs = new Map();
  const free = new Set(kept.cars);
  const keys = new Map([...kept.cars, ...now.cars].map((car) => [car, driverKeys(car)]));
  const keysOf = (car: KeptCar): string[] => keys.get(car) ?? [];
  const rules: ((old: KeptCar, car: KeptCar) => boolean)[] = [
    (old, car) => old.id === (known.get(car.id) ?? car.id),
    (old, car) => old.car === car.car && keysOf(old)[0] === keysOf(car)[0],
    // Outside races, a driver has a row for each car.
    (old, car) =>
      (old.car === car.car || now.session.kind === 'race') && keysOf(old).some((key) => keysOf(car).includes(key)),
  ];
  for (const isSame of rules) {
    for (const car of now.cars) {
      const old = pairs.has(car.id) ? undefined : [...free].find((other) => isSame(other, car));
      if (!old) continue;
      pairs.set(car.id, old);
      free.delete(old);
    }
  }
  return pairs;
}

/** The game's present id for a kept car, whichever of its drivers is in it. */
export function livePlid(rows: TimingRow[], kept: SessionFacts, carId: string | undefined): number | undefined {
  const car = kept.cars.find(({ id }) => id === carId);
  const keys = car ? driverKeys(car) : [];
  const drives = (row: TimingRow): boolean => keys.includes(driverKey(row.userName, row.displayName, row.ai));
  return rows.find((row) => row.status !== 'out' && drives(row))?.plid;
}

export interface Comparison {
  /** Both have a lap or a finish with the same time. */
  agree: boolean;
  /** They give different times for one lap or finish. */
  differ: boolean;
  /** The newer facts have a timed lap that the kept ones lack. */
  adds: boolean;
}

export function compare(now: SessionFacts, pairs: Pairs): Comparison {
  const found = { agree: false, differ: false, adds: false };
  for (const car of now.cars) {
    const old = pairs.get(car.id);
    if (!old) continue;
    const timed = old.history.laps.filter(({ lapMs }) => lapMs !== null);
    const times = new Set(timed.map(({ lapMs }) => lapMs));
    const numbers = new Set(timed.map(({ lap }) => lap));
    const both = new Set(timed.map(({ lap, lapMs }) => `${lap} ${lapMs}`));
    const confirmed = new Set(car.history.laps.flatMap(({ lap, lapMs }) => (both.has(`${lap} ${lapMs}`) ? lap : [])));
    found.agree ||= confirmed.size > 0;
    for (const { lap, lapMs } of car.history.laps) {
      if (lapMs === null) continue;
      // A car whose count began again has two laps of one number.
      found.differ ||= numbers.has(lap) && !times.has(lapMs) && !confirmed.has(lap);
      found.adds ||= !both.has(`${lap} ${lapMs}`);
    }
    if (!old.result?.confirmed || !car.result?.confirmed) continue;
    const same = old.result.totalMs - old.result.penaltyMs === car.result.totalMs - car.result.penaltyMs;
    found.agree ||= same;
    found.differ ||= !same;
  }
  return found;
}
