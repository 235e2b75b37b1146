import type { TimingSettings } from '../../shared/protocol/race';
import type { Entrant } from './ledger/entrant';
import type { DriverNames } from './driverNames';

const UNLISTED = 'Other';

/** Names each entrant's class. The name is empty where there is one class for all. */
export function classifier(
  entrants: readonly Entrant[],
  names: DriverNames,
  by: TimingSettings['classesBy'],
): (entrant: Entrant) => string {
  if (by === 'none') return () => '';
  if (by === 'car') return ({ car }) => car;

  const listed = ({ stints }: Entrant): string | undefined =>
    stints.map(({ driver }) => names.of(driver).rosterClass).find((name) => name !== null);
  // `GT3` and `gt3` in one spreadsheet are one class.
  const spellings = new Map<string, string>();
  const classOfCar = new Map<string, string>();
  for (const entrant of entrants) {
    const name = listed(entrant);
    if (!name) continue;
    const spelling = spellings.get(name.toLowerCase()) ?? name;
    spellings.set(name.toLowerCase(), spelling);
    classOfCar.set(entrant.car, (classOfCar.get(entrant.car) ?? spelling) === spelling ? spelling : UNLISTED);
  }
  if (spellings.size === 0) return () => '';
  return (entrant) => {
    const name = listed(entrant);
    if (name) return spellings.get(name.toLowerCase()) ?? name;
    // A guest who is not on the roster races with those in the same car.
    return (by === 'auto' && classOfCar.get(entrant.car)) || UNLISTED;
  };
}
