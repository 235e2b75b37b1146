import type { ChampionshipRow } from '../../../shared/protocol/graphics';
import type { Race } from '../../race';
import { isCounting, scores, standings, type Championship } from './championship';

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
