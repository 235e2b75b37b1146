// The drivers' and teams' tables, as a pure function of the imported table, the races and the settings.
import type { RoundScore, Season, SeasonRow } from '../../../shared/protocol/championship';
import { matchKey, type Championship, type ChampionshipDriver, type Round } from './championship';
import { Drivers, withUserNames } from './drivers';
import { scoreRace, sum, type CarScore, type ScoringRace } from './points';

/** A driver or a team, with the cars that scored for it in each race, the best first. */
interface Competitor extends Omit<SeasonRow, 'position' | 'points' | 'rounds'> {
  races: CarScore[][];
  /** How many cars score in a race; 0 is all. */
  carsCounted: number;
  drop: number;
}

export type Competitors = Record<'drivers' | 'teams', Competitor[]>;

const raceOf = ({ result, weight, pole }: Round): ScoringRace => ({ cars: result.rows, weight, pole });

function driverOf(driver: ChampionshipDriver, index: number, races: CarScore[][], drop: number): Competitor {
  const { userName, name, team, className, points } = driver;
  const cars = races.flat().map(({ car }) => car);
  // After a swap, the car bears another driver's name.
  const names = cars.flatMap((car) => [...car.drivers, { userName: car.userName, name: car.displayName }]);
  const latest = names.findLast((one) => matchKey(one.userName) === matchKey(userName));
  return {
    key: userName ? matchKey(`user ${className}\n${userName}`) : `row ${index}`,
    name: name || (latest?.name ?? userName),
    userName,
    team: team || (cars.findLast((car) => car.team)?.team ?? null),
    colour: cars.findLast((car) => car.colour)?.colour ?? null,
    className,
    opening: points,
    races,
    carsCounted: 1,
    drop,
  };
}

/** A car scores for the team that it raced for that day, so points stay with a team when its driver leaves. */
function teamsOf(drivers: Competitor[], imported: ChampionshipDriver[], carsCounted: number): Competitor[] {
  const teams = new Map<string, Competitor>();
  const teamFor = (name: string, { className, races }: Competitor): Competitor => {
    const key = matchKey(`team ${className}\n${name}`);
    const blank = { userName: '', team: null, colour: null, opening: 0, drop: 0 };
    const team = teams.get(key) ?? { ...blank, key, name, className, carsCounted, races: races.map(() => []) };
    teams.set(key, team);
    return team;
  };
  drivers.forEach((driver, index) => {
    const listed = imported[index]?.team;
    if (listed) teamFor(listed, driver).opening += driver.opening;
    driver.races.forEach(([score], race) => {
      const name = score?.car.team ?? listed;
      if (!score || !name) return;
      const team = teamFor(name, driver);
      team.races[race]?.push(score);
      team.colour = score.car.colour ?? team.colour;
    });
  });
  const byPlace = (a: CarScore, b: CarScore): number => b.points - a.points || (a.place ?? 1000) - (b.place ?? 1000);
  for (const { races } of teams.values()) races.forEach((scores) => scores.sort(byPlace));
  return [...teams.values()];
}

/** Everyone in the rounds. A race that is still `live` comes after them, and brings in only those who score in it. */
export function competitorsOf({ entrants, rounds, settings }: Championship, live?: ScoringRace): Competitors {
  const races = [...rounds.map(raceOf), ...(live ? [live] : [])];
  const known = new Drivers(
    withUserNames(
      entrants,
      races.map(({ cars }) => cars),
    ),
  );
  const scored = races.map((race) => {
    const scores = scoreRace(race, settings);
    const scorers = new Set(scores.filter(({ points }) => points > 0).map(({ car }) => car));
    const matched = known.match(race.cars, (car) => race !== live || scorers.has(car));
    return new Map(scores.map((score) => [matched.get(score.car), [score]]));
  });
  const scoresOf = (driver: ChampionshipDriver): CarScore[][] => scored.map((race) => race.get(driver) ?? []);
  const drivers = known.list.map((driver, index) => driverOf(driver, index, scoresOf(driver), settings.drop));
  return { drivers, teams: teamsOf(drivers, entrants, settings.teamCars) };
}

/** A missed round is worth nothing, so it goes first. Of equal rounds the earliest goes, and the best always counts. */
function roundScores({ races, carsCounted, drop }: Competitor, count: number): RoundScore[] {
  const rounds = races.slice(0, count).map((cars) => ({
    points: sum(cars.slice(0, carsCounted || undefined).map(({ points }) => points)),
    place: cars[0]?.place ?? null,
    started: cars.length > 0,
    dropped: false,
  }));
  const worstFirst = rounds.toSorted((a, b) => a.points - b.points).slice(0, -1);
  for (const round of worstFirst.slice(0, drop)) round.dropped = true;
  return rounds;
}

const UNPLACED = Number.MAX_SAFE_INTEGER;

/** Negative if `a` has the better place where the lists first differ. */
function comparePlaces(a: number[], b: number[]): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = (a[index] ?? UNPLACED) - (b[index] ?? UNPLACED);
    if (difference !== 0) return difference;
  }
  return 0;
}

/**
 * The table after the first `count` races, class by class. Those level on points go by most wins, then most second
 * places and so on, dropped rounds included; then by the latest round; and then stay in the imported table's order.
 */
export function tableAfter(competitors: Competitor[], count: number): SeasonRow[] {
  const ranked = competitors.map((competitor) => {
    const { key, name, userName, team, colour, className, opening, races } = competitor;
    const rounds = roundScores(competitor, count);
    const points = sum([opening, ...rounds.filter(({ dropped }) => !dropped).map((round) => round.points)]);
    const places = races.slice(0, count).flatMap((cars) => cars.flatMap(({ place }) => place ?? []));
    return {
      row: { key, name, userName, team, colour, className, opening: sum([opening]), rounds, points },
      bestFirst: places.sort((a, b) => a - b),
      latestFirst: rounds.map(({ place }) => place ?? UNPLACED).reverse(),
    };
  });
  return [...new Set(competitors.map(({ className }) => className))].flatMap((className) =>
    ranked
      .filter(({ row }) => row.className === className)
      .sort(
        (a, b) =>
          b.row.points - a.row.points ||
          comparePlaces(a.bestFirst, b.bestFirst) ||
          comparePlaces(a.latestFirst, b.latestFirst),
      )
      .map(({ row }, index) => ({ ...row, position: index + 1 })),
  );
}

export function seasonOf(championship: Championship): Season {
  const { drivers, teams } = competitorsOf(championship);
  const rounds = championship.rounds.map(({ result: { id, endedAt }, ...round }) => ({ id, endedAt, ...round }));
  return { rounds, drivers: tableAfter(drivers, rounds.length), teams: tableAfter(teams, rounds.length) };
}
