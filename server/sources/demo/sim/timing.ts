// The timekeeper: laps, splits, positions, flags and results.
import { LAP_METRES, metresBetween, metresOfNode, SPLIT_NODES } from '../geometry';
import { FORMAT, isRacing, STEP_MS, type Car, type Session } from './car';
import type { CarEventDetail, Progress } from '../../../lfs/simulator/scenario';

const LINES = [...SPLIT_NODES.map(metresOfNode), LAP_METRES];
const CONFIRM_MS = 2000;

export function report(session: Session, car: Car, detail: CarEventDetail, atMs = session.nowMs): void {
  session.events.push({ ...detail, atMs, driver: car.driver });
}

export function progressOf(car: Car, session: Session, atMs = session.nowMs): Progress {
  const { laps, stops, penalty, fuel, bestMs } = car;
  return { totalMs: atMs - (session.kind === 'race' ? FORMAT.greenLightMs : 0), laps, stops, penalty, fuel, bestMs };
}

function completeLap(car: Car, session: Session, atMs: number): void {
  const lapMs = car.lapStartMs === null ? null : atMs - car.lapStartMs;
  const improved = lapMs !== null && lapMs < (car.bestMs ?? Infinity);
  Object.assign(car, { laps: car.laps + 1, splits: 0, lapStartMs: atMs, bestMs: improved ? lapMs : car.bestMs });
  const progress = progressOf(car, session, atMs);
  report(session, car, { type: 'lap', lapMs, ...progress }, atMs);

  const racing = session.kind === 'race';
  session.flagOut ||= racing ? car.laps === session.format.raceLaps : atMs >= FORMAT.qualifyingMinutes * 60_000;
  if (session.flagOut) car.finishMs = atMs;
  if (racing ? session.flagOut : lapMs !== null) report(session, car, { type: 'finish', ...progress }, atMs);
  if (racing || lapMs === null) return;
  const times = session.cars.flatMap(({ bestMs }) => bestMs ?? []);
  const place = improved ? times.filter((ms) => ms <= lapMs).length : null;
  report(session, car, { type: 'result', place, results: times.length, ...progress }, atMs);
}

/** Reports the timing line that a car has passed since it was at `fromMetres`, if any. */
export function timeCar(car: Car, fromMetres: number, session: Session): void {
  const line = car.laps * LAP_METRES + (LINES[car.splits] ?? LAP_METRES);
  if (car.finishMs !== null || car.metres < line) return;
  const atMs = Math.round(session.nowMs - (STEP_MS * (car.metres - line)) / (car.metres - fromMetres));
  if (++car.splits === LINES.length) return completeLap(car, session, atMs);
  const splitMs = car.lapStartMs === null ? null : atMs - car.lapStartMs;
  report(session, car, { type: 'split', split: car.splits, splitMs, ...progressOf(car, session, atMs) }, atMs);
}

/** Once the flag is out, a car can complete only the lap that it is on. */
const raceDistance = (car: Car): number => (car.finishMs === null ? car.metres : car.laps * LAP_METRES);
const byRace = (a: Car, b: Car): number => raceDistance(b) - raceDistance(a) || (a.finishMs ?? 0) - (b.finishMs ?? 0);
const byBestLap = (a: Car, b: Car): number => (a.bestMs ?? 1e9) - (b.bestMs ?? 1e9);

export function rankCars(session: Session): void {
  session.order.sort(session.kind === 'race' ? byRace : byBestLap);
  let position = 0;
  for (const car of session.order) car.position = car.phase === 'gone' ? 0 : ++position;
}

/** A result is confirmed only when nobody who is still racing can finish ahead of it. */
export function confirmResults(session: Session): void {
  const car = session.order.find(({ classified, phase }) => !classified && phase !== 'gone');
  if (!car || car.finishMs === null || session.nowMs < car.finishMs + CONFIRM_MS) return;
  car.classified = true;
  const place = car.position;
  report(session, car, { type: 'result', place, results: place, ...progressOf(car, session, car.finishMs) });
}

export function showBlueFlags(session: Session): void {
  for (const car of session.cars) {
    const lapping = session.cars.find((other) => {
      const behind = metresBetween(other.metres, car.metres);
      return other.metres > car.metres && behind > 0 && behind < (car.blue ? 90 : 50) && isRacing(other);
    });
    const on = lapping !== undefined && isRacing(car);
    if (on !== car.blue) report(session, car, { type: 'flag', flag: 'blue', on, behind: lapping?.driver });
    car.blue = on;
  }
}
