// Simulates qualifying, and then the race from its grid.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { seededRandom } from '../../../../shared/maths';
import { DRIVERS, type Driver } from '../drivers';
import { PIT } from '../layout';
import { Car, FORMAT, STEP_MS, type Session } from './car';
import { drive } from './drive';
import { scriptIncidents, slide } from './incidents';
import { boxOf, runPits } from './pits';
import { SessionFrames } from './sessionFrames';
import { confirmResults, rankCars, showBlueFlags, timeCar } from './timing';
import { findNeighbours } from './traffic';

export type DemoSessions = Record<Session['kind'], SessionFrames>;

const STEPS_PER_TURN = 100;
const LONGEST_MS = 20 * 60_000;
const COOL_DOWN_MS = { qualifying: 8000, race: 20_000 };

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

async function run(kind: Session['kind'], cars: Car[], random: () => number): Promise<[SessionFrames, Driver[]]> {
  const session: Session = { kind, nowMs: 0, cars, order: [...cars], flagOut: false, random, events: [] };
  const drivers = (): Driver[] => session.order.map(({ driver }) => driver);
  const frames = new SessionFrames(kind, drivers(), session.events);
  const playIncidents = scriptIncidents(random);
  rankCars(session);
  frames.record(cars);
  for (let endMs = LONGEST_MS; session.nowMs < endMs; frames.record(cars)) {
    step(session);
    if (kind === 'race') {
      playIncidents(session);
      if (session.nowMs % 1000 === 0) showBlueFlags(session);
      if (session.flagOut) confirmResults(session);
    }
    const over = session.flagOut && cars.every((car) => car.finishMs !== null || car.phase === 'gone');
    if (over) endMs = Math.min(endMs, session.nowMs + COOL_DOWN_MS[kind]);
    if (session.nowMs % (STEPS_PER_TURN * STEP_MS) === 0) await nextTurn();
  }
  session.events.sort((a, b) => a.atMs - b.atMs);
  return [frames, drivers()];
}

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
  const onGrid = (driver: Driver, place: number): Car =>
    new Car(driver, {
      metres: -8 - place * 8,
      offset: place % 2 ? 3 : -3,
      lapStartMs: FORMAT.greenLightMs,
      releaseMs: FORMAT.greenLightMs + 150 + random() * 450,
      stopLap: 4 + Math.floor(random() * 3),
    });
  const [qualifying, grid] = await run('qualifying', DRIVERS.map(inBox), random);
  const [race] = await run('race', grid.map(onGrid), random);
  return { qualifying, race };
}

let latest: { seed: number; sessions: Promise<DemoSessions> } | undefined;

/** The same seed gives the same sessions. The work is done in slices, so the server keeps answering. */
export function simulateSessions(seed: number): Promise<DemoSessions> {
  if (latest?.seed !== seed) latest = { seed, sessions: simulate(seed) };
  return latest.sessions;
}
