// Compares the ledger with the cars that a resync lists.
import type { CarPosition } from '../../../shared/game/events';
import { isInGarage } from '../types';
import { driverKey, type Entrant } from './entrant';
import type { EntryList } from './entryList';
import type { CarFact, Fact } from './facts';

/** Undefined if the car is not on the track. */
function lapsShown(plid: number, positions: readonly CarPosition[]): number | undefined {
  const car = positions.find((other) => other.plid === plid);
  return car && !isInGarage(car) ? car.lap - 1 : undefined;
}

/** Whether a new name on a known player id is the same car with its next driver, and not a stranger. */
function wasHandedOver(entries: EntryList, car: CarFact, positions: readonly CarPosition[]): boolean {
  const entrant = entries.at(car.plid);
  if (!entrant?.id || driverKey(entrant.driver) === driverKey(car.driver)) return false;
  // A stranger would have begun from lap 0, which shows only once the race is past its first lap.
  const opening = positions.every(({ lap }) => lap <= 2);
  const laps = lapsShown(car.plid, positions) ?? -1;
  return entrant.car === car.car && !car.lateStart && laps >= Math.max(opening ? 0 : 1, entrant.gameLaps);
}

/** The facts that must have been missed. `first` is for a session's first resync. */
export function missedFacts(
  entries: EntryList,
  cars: CarFact[],
  positions: readonly CarPosition[],
  first: boolean,
): Fact[] {
  const gone = entries.everyone.filter(({ present, plid }) => present && !cars.some((car) => car.plid === plid));
  // A new session's cars are at first taken from the one before, whose player ids may be other drivers' by now.
  const isListed = ({ plid, driver }: Entrant): boolean =>
    cars.some((car) => car.plid === plid && driverKey(car.driver) === driverKey(driver));
  const absent = entries.everyone.filter((one) => first && one.present && one.line === 0 && !isListed(one));
  const handovers = cars.filter(
    (car) => !absent.some(({ plid }) => plid === car.plid) && wasHandedOver(entries, car, positions),
  );
  return [
    ...absent.map(({ plid }): Fact => ({ type: 'absent', plid })),
    ...gone.filter((one) => !absent.includes(one)).map(({ plid }): Fact => ({ type: 'playerLeft', plid })),
    ...handovers.map(({ plid, driver }): Fact => ({ type: 'driver', plid, driver, swap: true })),
    ...cars,
  ];
}

/** Whether the cars in the game can be the ones in the ledger, some time later. */
export function carriesOn(
  entries: EntryList,
  cars: CarFact[],
  positions: readonly CarPosition[],
  racing: boolean,
): boolean {
  const carOf = ({ stints, plid, gameLaps }: Entrant): CarFact | undefined =>
    cars.find((car) => stints.some(({ driver }) => driverKey(driver) === driverKey(car.driver))) ??
    cars.find((car) => racing && gameLaps > 0 && car.plid === plid && wasHandedOver(entries, car, positions));
  const stayed = entries.all.filter(carOf);
  if (stayed.length === 0) return cars.length === 0 || entries.all.length === 0;
  if (!racing) return true;
  const setBack = stayed.filter((entrant) => {
    const laps = lapsShown(carOf(entrant)?.plid ?? 0, positions);
    return laps !== undefined && laps < entrant.gameLaps;
  });
  return setBack.length * 2 <= stayed.length;
}
