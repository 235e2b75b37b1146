// Simulates the demo's races: qualifying and then the sprint from its grid, or the league night.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { seededRandom } from '../../../../shared/maths';
import { DRIVERS, SAFETY_CAR, type Driver } from '../drivers';
import { PIT } from '../layout';
import { Car, FORMAT, STEP_MS, type Session } from './car';
import { drive } from './drive';
import { scriptIncidents, slide } from './incidents';
import { LEAGUE_FORMAT, scriptLeagueNight } from './leagueNight';
import { boxOf, runPits } from './pits';
import { SessionFrames } from './sessionFrames';
import { confirmResults, rankCars, showBlueFlags, timeCar } from './timing';
import { findNeighbours } from './traffic';

export type DemoSessions = Record<Session['kind'], SessionFrames>;

const STEPS_PER_TURN = 100;
const LONGEST_MS = 20 * 60_000;
const COOL_DOWN_MS = { qualifying: 8000, race: 20_000 };

const isDone = (car: Car): boolean => car.finishMs !== null || car.phase === 'gone' || car.driver === SAFETY_CAR;

function step(session: Session): void {
  if (session.nowMs % 1000 === 0) findNeighbours(session);
  session.nowMs += STEP_MS;
  for (const car of session.cars) {
    if (car.phase === 'gone') continue;
    const fromMetres = car.metres;
    if (car.spin) slide(car, session);
    else if (car.phase !== 'box') drive(car, session);
    timeCar(car, fromMetres, session);
    runPits(car, session);
  }
  rankCars(session);
}

async function run(
  kind: Session['kind'],
  cars: Car[],
  random: () => number,
  playIncidents = scriptIncidents(random),
  format = FORMAT,
): Promise<[SessionFrames, Driver[]]> {
  const session: Session = {
    kind,
    format,
    nowMs: 0,
    cars,
    order: [...cars],
    flagOut: false,
    neutral: null,
    random,
    events: [],
  };
  const drivers = (): Driver[] => session.order.map(({ driver }) => driver);
  const frames = new SessionFrames(kind, drivers(), session.events, format);
  rankCars(session);
  frames.record(cars);
  for (let endMs = LONGEST_MS; session.nowMs < endMs; frames.record(cars)) {
    step(session);
    if (kind === 'race') {
      playIncidents(session);
      if (session.nowMs % 1000 === 0) showBlueFlags(session);
      if (session.flagOut) confirmResults(session);
    }
    const over = session.flagOut && cars.every(isDone);
    if (over) endMs = Math.min(endMs, session.nowMs + COOL_DOWN_MS[kind]);
    if (session.nowMs % (STEPS_PER_TURN * STEP_MS) === 0) await nextTurn();
  }
  session.events.sort((a, b) => a.atMs - b.atMs);
  return [frames, drivers()];
}

const onGrid = (driver: Driver, place: number, random: () => number): Car =>
  new Car(driver, {
    metres: -8 - place * 8,
    offset: place % 2 ? 3 : -3,
    lapStartMs: FORMAT.greenLightMs,
    releaseMs: FORMAT.greenLightMs + 150 + random() * 450,
    stopLap: Infinity,
  });

async function simulate(seed: number): Promise<DemoSessions> {
  const random = seededRandom(seed);
  const inBox = (driver: Driver): Car =>
    new Car(driver, {
      phase: 'box',
      inLane: true,
      metres: boxOf(driver),
      offset: PIT.boxOffset,
      releaseMs: 500 + driver.index * 1300,
    });
  const starter = (driver: Driver, place: number): Car =>
    Object.assign(onGrid(driver, place, random), { stopLap: 4 + Math.floor(random() * 3) });
  const [qualifying, grid] = await run('qualifying', DRIVERS.map(inBox), random);
  const [race] = await run('race', grid.map(starter), random);
  return { qualifying, race };
}

let latest: { seed: number; sessions: Promise<DemoSessions> } | undefined;

/** The same seed gives the same sessions. The work is done in slices, so the server keeps answering. */
export function simulateSessions(seed: number): Promise<DemoSessions> {
  if (latest?.seed !== seed) latest = { seed, sessions: simulate(seed) };
  return latest.sessions;
}

async function runLeagueNight(): Promise<{ race: SessionFrames }> {
  const random = seededRandom(1);
  const safetyCar = onGrid(SAFETY_CAR, 0, random);
  const field = DRIVERS.map((driver) => onGrid(driver, driver.index + 1, random));
  // A few stop under the safety car.
  for (const car of field) if (car.driver.index % 6 === 5) car.stopLap = 3;
  const [race] = await run('race', [safetyCar, ...field], random, scriptLeagueNight(safetyCar), LEAGUE_FORMAT);
  return { race };
}

let leagueNight: Promise<{ race: SessionFrames }> | undefined;

export const simulateLeagueNight = (): Promise<{ race: SessionFrames }> => (leagueNight ??= runLeagueNight());
