// Holds the ledger against what a resync says is there.
import type { CarPosition } from '../../../shared/game/events';
import { isInGarage } from '../types';
import { driverKey, type Entrant } from './entrant';
import type { EntryList } from './entryList';
import type { CarFact, Fact } from './facts';

/** Undefined if the car is not on the track to tell. */
function lapsShown(plid: number, positions: readonly CarPosition[]): number | undefined {
  const car = positions.find((other) => other.plid === plid);
  return car && !isInGarage(car) ? car.lap - 1 : undefined;
}

/** The facts that must have gone by unheard. `first` is for a session's first resync. */
export function missedFacts(
  entries: EntryList,
  cars: CarFact[],
  positions: readonly CarPosition[],
  first: boolean,
): Fact[] {
  const gone = entries.all.filter(({ present, plid }) => present && !cars.some((car) => car.plid === plid));
  const handovers = cars.filter((car) => {
    const entrant = entries.at(car.plid);
    if (!entrant?.id || driverKey(entrant.driver) === driverKey(car.driver)) return false;
    // A stranger with an old player id would have begun from nothing.
    const laps = lapsShown(car.plid, positions) ?? -1;
    return entrant.car === car.car && !car.lateStart && laps >= Math.max(1, entrant.gameLaps);
  });
  return [
    ...gone.map(({ plid, line }): Fact => ({ type: first && line === 0 ? 'absent' : 'playerLeft', plid })),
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
  const carOf = ({ stints }: Entrant): CarFact | undefined =>
    cars.find((car) => stints.some(({ driver }) => driverKey(driver) === driverKey(car.driver)));
  const stayed = entries.all.filter(carOf);
  if (stayed.length === 0) return cars.length === 0;
  if (!racing) return true;
  const setBack = stayed.filter((entrant) => {
    const laps = lapsShown(carOf(entrant)?.plid ?? 0, positions);
    return laps !== undefined && laps < entrant.gameLaps;
  });
  return setBack.length * 2 <= stayed.length;
}
