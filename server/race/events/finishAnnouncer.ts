import type { Placed } from '../classification';
import { openTimeMs } from '../control/calledPenalties';
import { timePenaltyMs } from '../ledger/entrant';
import type { LiveOutcome } from '../views/outcomes';
import type { EventDraft } from './eventDraft';
import type { EventPublisher } from './eventPublisher';

type Car = Placed<LiveOutcome>;

/** How long a finish waits for the stewards to apply a time penalty that race control has typed. */
const STEWARDS_PATIENCE_MS = 120_000;

/** How long it waits for the packets of a car that may have crossed the line first. */
const LAG_PATIENCE_MS = 5000;
const NEAR_LINE_LAPS = 0.05;

const mayBeOver = ({ car: { motion, laps } }: Car): boolean =>
  motion.located && motion.progress >= laps + 1 - (motion.frozen ? NEAR_LINE_LAPS : 0);

const undecidedMs = ({ addedMs, car }: Car): number => (addedMs === 0 ? openTimeMs(car.motion.entrant) : 0);

/** Whether a typed penalty, if it were applied, could change the places of `finisher` and another car. */
function awaitsStewards(finisher: Car, field: Car[], raceTimeMs: number): boolean {
  const timeOf = ({ car, rankMs }: Car): number => (car.state === 'finished' ? rankMs : raceTimeMs);
  const wouldSwap = (other: Car): boolean => {
    const ahead = other.position < finisher.position ? other : finisher;
    const behind = ahead === other ? finisher : other;
    return undecidedMs(ahead) > 0 && timeOf(ahead) + undecidedMs(ahead) > timeOf(behind);
  };
  const rivals = field.filter(
    (other) => other !== finisher && other.classified && other.rankLaps === finisher.rankLaps,
  );
  return raceTimeMs < finisher.rankMs + STEWARDS_PATIENCE_MS && rivals.some(wouldSwap);
}

/** Whether a car that is still racing can yet change the place of `finisher`, or whether it wins its class. */
function isOpen(finisher: Car, field: Car[], raceTimeMs: number): boolean {
  // Only a penalty lets a later car ahead, however the clocks differ.
  const ownMs = Math.min(finisher.rankMs, raceTimeMs + finisher.penaltyMs);
  const justOver = raceTimeMs < finisher.rankMs - finisher.penaltyMs + LAG_PATIENCE_MS;
  const mayBeat = (other: Car): boolean => {
    const earliestMs = raceTimeMs + other.addedMs + timePenaltyMs(other.car.motion.entrant.penalty);
    return (
      other.car.state === 'racing' &&
      other.classified &&
      other.rankLaps === finisher.rankLaps &&
      (earliestMs < ownMs || (justOver && mayBeOver(other)))
    );
  };
  const ahead = field.filter(
    ({ car, position }) => position < finisher.position && car.className === finisher.car.className,
  );
  const mayStillWin = ahead.length > 0 && ahead.every(({ car }) => car.state === 'racing');
  return finisher.classified && (mayStillWin || field.some(mayBeat) || awaitsStewards(finisher, field, raceTimeMs));
}

/** Holds each finish back until no known penalty can change it, and then gives it its place in the classification. */
export class FinishAnnouncer {
  /** By car id. `live` is false for one that a seek passed over. */
  readonly #held = new Map<string, { timeMs: number; live: boolean }>();
  /** By class, the car that was announced as its winner. */
  readonly #winners = new Map<string, string>();

  /** By car id, when each finish that has been let go was. */
  readonly #released = new Map<string, number>();

  constructor(private readonly publisher: () => EventPublisher) {}

  get waiting(): boolean {
    return this.#held.size > 0;
  }

  holds(id: string): boolean {
    return this.#held.has(id);
  }

  onFinish({ about: [entrant], timeMs }: EventDraft, live: boolean): void {
    if (entrant) this.#held.set(entrant.id, { timeMs, live });
  }

  /** Takes the finishes out of the log, to be logged again in silence as the classification now has them. */
  reopen(): void {
    this.publisher().log.remove(({ kind }) => kind === 'finish');
    for (const [id, timeMs] of this.#released) this.#held.set(id, { timeMs, live: false });
    this.#winners.clear();
  }

  update(field: Car[], raceTimeMs: number): void {
    const finishers = field.filter(({ car }) => car.state === 'finished' && this.#held.has(car.id));
    // The others were undone by a rewind.
    for (const id of this.#held.keys()) if (!finishers.some(({ car }) => car.id === id)) this.#held.delete(id);
    for (const finisher of finishers.filter((one) => !isOpen(one, field, raceTimeMs))) {
      const { id, className, motion } = finisher.car;
      const { timeMs, live } = this.#held.get(id)!;
      this.#held.delete(id);
      this.#released.set(id, timeMs);
      const wins = finisher.classPosition === 1;
      // A late penalty changes the result, but a race has one winner's announcement.
      if (wins && (!finisher.classified || (this.#winners.get(className) ?? id) !== id)) continue;
      if (wins) this.#winners.set(className, id);
      this.publisher().publish(
        { kind: 'finish', position: finisher.position, timeMs, about: [motion.entrant] },
        live,
        `finish:${id}`,
      );
    }
  }
}
