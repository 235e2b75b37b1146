import type { Comparison } from '../../../shared/protocol/graphics';
import type { CarHistory, TimingRow } from '../../../shared/protocol/race';

const LAPS_SHOWN = 5;

/** The latest laps that both cars have done under green, or null if there are none. */
function compare(cars: TimingRow[], history: CarHistory[]): Comparison | null {
  const times = cars.map(({ id }) => {
    const laps = history.find((car) => car.id === id)?.laps ?? [];
    return new Map(laps.filter(({ control }) => !control).map(({ lap, lapMs }) => [lap, lapMs]));
  });
  const shared = [...(times[0]?.keys() ?? [])].filter((lap) => times.every((own) => typeof own.get(lap) === 'number'));
  const laps = shared.slice(-LAPS_SHOWN);
  if (cars.length < 2 || laps.length === 0) return null;
  return {
    laps,
    cars: cars.map(({ id }, index) => ({ id, lapsMs: laps.map((lap) => times[index]?.get(lap) ?? null) })),
  };
}

/** Reads the race's history only when the cars or their laps have changed. */
export class LapComparison {
  #key = '';
  #value: Comparison | null = null;

  of(cars: TimingRow[], history: () => CarHistory[]): Comparison | null {
    const key = cars.map((row) => `${row.id} ${row.laps} ${row.lastLapMs}`).join();
    if (key !== this.#key) this.#value = cars.length < 2 ? null : compare(cars, history());
    this.#key = key;
    return this.#value;
  }
}
