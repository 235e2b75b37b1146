import type { Runner } from '../motion/runner';
import { Battles } from './battles';
import { Collisions } from './contacts';
import { Incidents } from './incidents';
import { Passes } from './passes';
import type { Emit } from './draft';

/** Places change hands too fast off the line for any one of them to be an overtake. */
const SCRAMBLE_MS = 8000;
/** Until this long after the start, being close is not yet a fight worth telling. */
const BUNCHED_MS = 45_000;
const BATTLES_EVERY_MS = 500;

export function byClass(runners: readonly Runner[]): Map<string, Runner[]> {
  const classes = new Map<string, Runner[]>();
  for (const runner of runners) {
    const members = classes.get(runner.className);
    if (members) members.push(runner);
    else classes.set(runner.className, [runner]);
  }
  return classes;
}

/** Everything that is read from the cars' motion over one unbroken stretch of a session. */
export class EventDetectors {
  readonly incidents: Incidents;
  readonly battles: Battles;
  readonly #passes: Passes;
  readonly #collisions: Collisions;
  #battlesAtMs = -Infinity;

  constructor(emit: Emit) {
    this.incidents = new Incidents(emit);
    this.battles = new Battles(emit);
    const inTrouble = (runner: Runner): boolean => this.incidents.inTrouble(runner);
    this.#collisions = new Collisions(emit, inTrouble);
    this.#passes = new Passes(emit, inTrouble);
  }

  passed(by: Runner, on: Runner, sinceMs: number, startedAtMs: number): void {
    if (sinceMs - startedAtMs > SCRAMBLE_MS) this.#passes.notice(by, on, sinceMs);
  }

  /** `guessContacts` is for a game that has not been heard to report any. */
  watchCars(runners: readonly Runner[], nowMs: number, guessContacts: boolean): void {
    for (const runner of runners) this.incidents.update(runner, nowMs);
    if (guessContacts) this.#collisions.update(runners, nowMs);
  }

  watchRace(runners: readonly Runner[], nowMs: number, startedAtMs: number): void {
    if (Math.abs(nowMs - this.#battlesAtMs) < BATTLES_EVERY_MS) return;
    this.#battlesAtMs = nowMs;
    const classes = byClass(runners);
    this.#passes.update(classes, nowMs);
    this.battles.update(classes, nowMs, nowMs - startedAtMs > BUNCHED_MS);
  }
}
