import type { CarPosition } from '../../../shared/game/events';
import type { ControlState } from '../../../shared/game/terms';
import { toRadians } from '../../../shared/maths';
import type { CarMotion } from '../motion/carMotion';
import { length } from '../types';

/** With fewer cars, one accident can stop them all. */
const LEAST_CARS = 3;
/** The share of the field that has to show a thing. The rest may be catching up. */
const MOST = 0.75;
/** In m/s. */
const STANDING = 2;
const CRAWLING = 4;
/** As shares of the field's usual speed at the spot. The slowest car of a race is well above `SLOW`. */
const SLOW = 0.7;
const AT_PACE = 0.85;
/** Cars in file are no further apart than this, in metres. */
const FILE_M = 80;
/** How long a pace must last to count. Racing again is offered only after a good stretch of it. */
const CONFIRM_MS: Record<FieldPace, number> = {
  parked: 1000,
  crawling: 1500,
  inFile: 2000,
  racing: 8000,
  unclear: 2000,
};

export type FieldPace = 'parked' | 'crawling' | 'inFile' | 'racing' | 'unclear';

export const isSlow = (pace: FieldPace): boolean => pace !== 'racing' && pace !== 'unclear';

export interface FieldInput {
  motions: readonly CarMotion[];
  officials: readonly CarPosition[];
  /** The field is still leaving the grid, so being slow says nothing. */
  starting: boolean;
  crashed: (motion: CarMotion) => boolean;
}

const apart = (a: CarPosition, b: CarPosition): number => length(a.x - b.x, a.y - b.y);

function isAhead(car: CarPosition, of: CarPosition): boolean {
  const angle = toRadians(of.heading);
  return (car.y - of.y) * Math.cos(angle) - (car.x - of.x) * Math.sin(angle) > 0;
}

/** How many cars follow `head` in one unbroken file. None if it is itself following one of them. */
function fileBehind(head: CarPosition, cars: readonly CarPosition[]): number {
  const goingSameWay = (car: CarPosition): boolean => Math.cos(toRadians(car.heading - head.heading)) > 0;
  if (cars.some((car) => apart(car, head) < FILE_M / 2 && goingSameWay(car) && isAhead(car, head))) return 0;
  const file = new Set([head]);
  for (const member of file) for (const car of cars) if (apart(car, member) < FILE_M) file.add(car);
  return file.size - 1;
}

function paceOf({ motions, officials, starting, crashed }: FieldInput): FieldPace {
  // The pit lane's limit says nothing of the race, but cars parked there do.
  const field = motions.filter(({ sample, entrant: { status } }) =>
    sample ? status === 'running' || (status === 'pit' && sample.speed < STANDING) : false,
  );
  // The wrecks that stop a race have no say, but it always takes half of the field.
  const unhurt = field.filter((motion) => !crashed(motion));
  const most = (test: (speed: number, usualSpeed: number) => boolean, share = MOST): boolean =>
    unhurt.filter(({ sample, usualSpeed }) => test(sample?.speed ?? 0, usualSpeed)).length >=
    Math.max(share * unhurt.length, field.length / 2);
  if (field.length < LEAST_CARS) return 'unclear';
  if (!starting && most((speed) => speed < STANDING)) return 'parked';
  if (most((speed, usual) => usual > 0 && speed > AT_PACE * usual, 0.5)) return 'racing';
  const cars = (): CarPosition[] => field.flatMap(({ sample }) => sample ?? []);
  if (officials.some((car) => car.speed > STANDING && fileBehind(car, cars()) > field.length / 2)) return 'inFile';
  return !starting && most((speed, usual) => speed < Math.max(CRAWLING, SLOW * usual)) ? 'crawling' : 'unclear';
}

/** Reads from the cars' motion alone whether the field is racing. */
export class FieldWatcher {
  /** What the field has shown for long enough. */
  pace: FieldPace = 'unclear';
  /** What it shows at this moment. */
  latest: FieldPace = 'unclear';
  #sinceMs = 0;
  #slowAtMs = 0;
  /** The operator or race control has said otherwise. It holds until the field stops or starts racing. */
  #overruled = false;

  update(input: FieldInput, nowMs: number): void {
    const pace = paceOf(input);
    // A field that slows to a stop is crawling and then parked, and the time in both counts.
    const sameSort = isSlow(pace) ? isSlow(this.latest) : pace === this.latest;
    if (!sameSort) this.#sinceMs = nowMs;
    if (isSlow(pace)) this.#slowAtMs = nowMs;
    this.latest = pace;

    const before = this.pace;
    if (isSlow(before) && !isSlow(pace)) this.pace = nowMs - this.#slowAtMs < CONFIRM_MS.unclear ? before : 'unclear';
    else if (nowMs - this.#sinceMs >= CONFIRM_MS[pace]) this.pace = pace;
    // Cars that leave a standstill go through a crawl, which is no new thing to offer.
    if (before === 'parked' && this.pace === 'crawling') this.pace = before;
    if (isSlow(this.pace) !== isSlow(before) || (before === 'racing' && this.pace !== before)) this.#overruled = false;
  }

  /** When the field began to show its present sort of pace. */
  get sinceMs(): number {
    return this.#sinceMs;
  }

  overrule(): void {
    this.#overruled = isSlow(this.pace) || this.pace === 'racing';
  }

  /** The state to offer instead of `control`, if the cars show another. */
  suspicion(control: ControlState, openingLap: boolean): ControlState | null {
    const { pace } = this;
    if (this.#overruled || pace === 'unclear') return null;
    if (control !== 'green') return pace === 'racing' ? 'green' : null;
    if (pace === 'inFile') return openingLap ? 'formation' : 'safetyCar';
    return pace === 'parked' ? 'redFlag' : pace === 'crawling' ? 'virtualSafetyCar' : null;
  }
}
