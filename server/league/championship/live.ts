// The standings as they go on air: the season, with the race on show added.
import type { ChampionshipRow } from '../../../shared/protocol/championship';
import type { CarHistory, Session, TimingRow } from '../../../shared/protocol/race';
import type { Race } from '../../race/race';
import type { Results } from '../results';
import type { Championship } from './championship';
import type { ScoringCar } from './points';
import { roundOnShow } from './roundOnShow';
import { competitorsOf, tableAfter } from './season';

interface OnShow {
  session: Pick<Session, 'kind' | 'phase'>;
  cars: ScoringCar[];
  /** Its index among the rounds, or -1. */
  round: number;
}

export interface Standings {
  /** Whether the rows show what the race on show has changed. */
  counting: boolean;
  rows: ChampionshipRow[];
}

/** As if the race ended now. A race that is a round already is not added again; the latest shows what it changed. */
export function standings(championship: Championship, { session, cars, round }: OnShow): Standings {
  const { entrants, rounds, settings } = championship;
  const underWay = settings.live && session.kind === 'race' && session.phase !== 'none' && session.phase !== 'grid';
  const adding = underWay && round < 0;
  const counting = adding || (underWay && round === rounds.length - 1);
  if (entrants.length + rounds.length === 0) return { counting, rows: [] };

  // A race that is not added still tells which car is whose.
  const live = { cars, weight: adding ? settings.weight : 0, pole: true };
  const competitors = competitorsOf(championship, live)[settings.onAir];
  const count = rounds.length + (adding ? 1 : 0);
  const carIds = new Map(competitors.map(({ key, races }) => [key, races.at(-1)?.[0]?.car.id]));
  const before = new Map(tableAfter(competitors, count - (counting ? 1 : 0)).map((row) => [row.key, row.position]));
  const rows = tableAfter(competitors, count).map(({ key, position, name, team, className, points, rounds }) => ({
    key,
    position,
    name,
    team,
    className,
    car: carIds.get(key) ?? null,
    points,
    gained: counting ? (rounds.at(-1)?.points ?? 0) : 0,
    // Before the first round of a season with no imported table, nobody had a place.
    placesGained: entrants.length === 0 && count === 1 ? 0 : (before.get(key) ?? position) - position,
  }));
  return { counting, rows };
}

function scoringCar(row: TimingRow, stints: CarHistory['stints'] = []): ScoringCar {
  const { id, name, displayName, userName, ai, team, colour, className, gridPosition, hasFastestLap, classified } = row;
  const who = { id, name, displayName, userName, ai, team, colour, className };
  const drivers = stints.map((stint) => ({ name: stint.driver, userName: stint.userName }));
  return { ...who, drivers, gridPosition, hasFastestLap, classified };
}

/** Works the standings out again only when something that scores has changed. */
export class LiveStandings {
  #known: { from: string; championship: Championship; standings: Standings } | undefined;
  /** A long race's history is large, so a car's is read again only when it may have changed hands. */
  #stints = new Map<string, { from: string; stints: CarHistory['stints'] }>();

  constructor(
    private readonly race: Pick<Race, 'session' | 'rows' | 'history'>,
    private readonly results: Pick<Results, 'presentId' | 'isLive'>,
  ) {}

  cars(): ScoringCar[] {
    const rows = this.race.rows();
    this.#stints = new Map(
      rows.map(({ id, userName, stops }) => {
        const from = `${userName} ${stops}`;
        const known = this.#stints.get(id);
        return [id, known?.from === from ? known : { from, stints: this.race.history(id)[0]?.stints ?? [] }];
      }),
    );
    return rows.map((row) => scoringCar(row, this.#stints.get(row.id)?.stints));
  }

  of(championship: Championship): Standings {
    const { entrants, rounds } = championship;
    const { kind, phase, track } = this.race.session();
    const inUse = entrants.length + rounds.length > 0;
    const race = { resultId: this.results.presentId(), live: this.results.isLive(), track };
    const round = rounds.length > 0 ? roundOnShow(rounds, { ...race, cars: this.race.rows() }) : -1;
    const onShow = { session: { kind, phase }, cars: inUse ? this.cars() : [], round };
    const from = JSON.stringify(onShow);
    if (this.#known?.from !== from || this.#known.championship !== championship) {
      this.#known = { from, championship, standings: standings(championship, onShow) };
    }
    return this.#known.standings;
  }
}
