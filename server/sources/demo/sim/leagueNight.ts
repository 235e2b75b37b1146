// The league night: what race control does and says, in order. As in a real league, the game knows none of it.
import { SAFETY_CAR, type Driver } from '../drivers';
import { LAP_METRES } from '../geometry';
import { FORMAT, isRacing, type Car, type Session } from './car';
import { closePair, inCorner, startSpin } from './incidents';
import { leaderOf } from './neutralised';
import { report } from './timing';
import { CAR_LENGTH } from './traffic';

/** The formation lap is the first of these laps. */
export const LEAGUE_FORMAT = { ...FORMAT, raceLaps: 7 };

/** Yields to let the cars drive one step. */
type Steps<Result = void> = Generator<void, Result>;

function* until<Found>(find: () => Found | false | undefined): Steps<Found> {
  for (;;) {
    const found = find();
    if (found) return found;
    yield;
  }
}

class LeagueNight {
  constructor(
    private readonly session: Session,
    private readonly safetyCar: Car,
  ) {}

  *play(): Steps {
    yield* this.#formationLap();
    yield* this.#collision();
    yield* this.#safetyCarPeriod();
    yield* this.#redFlag();
    yield* this.#virtualSafetyCar();
  }

  *#formationLap(): Steps {
    this.session.neutral = 'inFile';
    yield* this.#wait(2);
    this.#say('FORMATION LAP');
    yield* this.#leaderAt(0.76);
    this.#say('STAND BY FOR GREEN FLAG', SAFETY_CAR);
    yield* this.#rollingStart(1);
  }

  *#collision(): Steps {
    const { session } = this;
    yield* this.#leaderAt(1.25);
    const fromMs = session.nowMs;
    const [culprit, victim] = yield* until(() => closePair(session, CAR_LENGTH + (session.nowMs - fromMs) / 1000, 10));
    culprit.speed *= 0.8;
    report(session, culprit, { type: 'contact', other: victim.driver, closingSpeed: 7 });
    startSpin(victim, session, false);
    yield* this.#wait(6);
    this.#say('RED FLAG', victim.driver);
    yield* this.#wait(8);
    culprit.calledIn = 'driveThrough';
    yield* this.#sayTwice(penaltyLine(culprit, 'Drive-Through Penalty', 'Caused a collision (L2)'));
  }

  /** No line announces it, so the operator has to see it or accept the desk's offer. */
  *#safetyCarPeriod(): Steps {
    yield* this.#leaderAt(2.5);
    yield* this.#crash(8);
    yield* this.#wait(5);
    this.#neutralise('inFile');
    yield* this.#leaderAt(2.985);
    this.safetyCar.releaseMs = this.session.nowMs;
    yield* this.#leaderAt(3.25);
    this.#say('Pit EXIT Open');
    yield* this.#leaderAt(3.6);
    yield* this.#sayTwice('SAFETY CAR IN THIS LAP');
    yield* this.#leaderAt(3.76);
    yield* this.#rollingStart(4);
  }

  *#redFlag(): Steps {
    const { session } = this;
    yield* this.#leaderAt(4.45);
    yield* this.#crash(12);
    yield* this.#wait(5);
    this.#say('RED FLAG');
    this.#neutralise('stop');
    yield* until(() => session.cars.every(({ speed }) => speed < 0.3));
    const culprit = yield* this.#carIn(5);
    culprit.calledIn = 'stopGo';
    this.#say(penaltyLine(culprit, '10s Stop-Go Penalty', 'Too fast under the red flag (L5)'));
    yield* this.#wait(8);
    this.#say('The race resumes with a standing start');
    yield* this.#wait(10);
    this.#say('STAND BY FOR GREEN FLAG', SAFETY_CAR);
    yield* this.#wait(5);
    this.#green();
  }

  *#virtualSafetyCar(): Steps {
    yield* this.#leaderAt(5.3);
    this.#say('VSC STARTING IN 5 SECONDS!');
    yield* this.#wait(5);
    this.#say('VIRTUAL SAFETY CAR DEPLOYED');
    this.#neutralise('slow');
    yield* this.#wait(20);
    this.#green();
    yield* this.#wait(12);
    this.#say(penaltyLine(yield* this.#carIn(3), '5s Time Penalty', 'Too fast under the VSC (L6)'));
  }

  /** The safety car pulls away into the pits, and the leader holds the field until just before the line. */
  *#rollingStart(laps: number): Steps {
    this.safetyCar.calledIn = 'park';
    yield* this.#leaderAt(laps - 0.04);
    this.#green();
  }

  #neutralise(how: Session['neutral']): void {
    this.session.neutral = how;
    for (const car of this.session.cars) car.attack = null;
  }

  #green(): void {
    this.#say('GREEN FLAG');
    this.session.neutral = null;
  }

  *#crash(place: number): Steps {
    const mayCrash = (car: Car): boolean => isRacing(car) && inCorner(car) && !car.calledIn;
    startSpin(yield* until(() => this.session.order.slice(place - 1).find(mayCrash)), this.session, true);
  }

  #carIn(place: number): Steps<Car> {
    return until(() => this.session.order.slice(place - 1).find(isRacing));
  }

  #leaderAt(laps: number): Steps<boolean> {
    return until(() => (leaderOf(this.session)?.metres ?? 0) >= laps * LAP_METRES);
  }

  #wait(seconds: number): Steps<boolean> {
    const endMs = this.session.nowMs + seconds * 1000;
    return until(() => this.session.nowMs >= endMs);
  }

  #say(text: string, driver: Driver | null = null): void {
    this.session.events.push({ type: 'chat', atMs: this.session.nowMs, driver, text });
  }

  *#sayTwice(text: string): Steps {
    this.#say(text);
    yield* this.#wait(1);
    this.#say(text);
  }
}

const penaltyLine = ({ driver }: Car, penalty: string, reason: string): string =>
  `${driver.number} ${driver.name.replace(/^(.)\S+ /, '$1. ')} - ${penalty} - ${reason}`;

/** Returns what to call at each step of the race. */
export function scriptLeagueNight(safetyCar: Car): (session: Session) => void {
  let steps: Steps | undefined;
  return (session) => void (steps ??= new LeagueNight(session, safetyCar).play()).next();
}
