import type { RaceControl } from '../control/raceControl';
import type { CarMotion } from '../motion/carMotion';
import { BattleDetector } from './battleDetector';
import { ContactDetector } from './contactDetector';
import { IncidentDetector } from './incidentDetector';
import { OvertakeDetector } from './overtakeDetector';
import type { Emit } from './eventDraft';

/** Places change hands too fast off the line for any one of them to be an overtake. */
const SCRAMBLE_MS = 8000;
/** Until this long after the start, being close is no battle. */
const BUNCHED_MS = 45_000;
const BATTLES_EVERY_MS = 500;

type Control = Pick<
  RaceControl,
  'neutralised' | 'fieldIsSlow' | 'beforeRollingStart' | 'greenAtMs' | 'standingAllowanceMs'
>;

export function byClass(motions: readonly CarMotion[]): Map<string, CarMotion[]> {
  const classes = new Map<string, CarMotion[]>();
  for (const motion of motions) {
    const members = classes.get(motion.className);
    if (members) members.push(motion);
    else classes.set(motion.className, [motion]);
  }
  return classes;
}

/** Detects events from motion. It is replaced after a seek or a gap in the positions. */
export class EventDetectors {
  readonly incidents: IncidentDetector;
  readonly battles: BattleDetector;
  readonly #overtakes: OvertakeDetector;
  readonly #contacts: ContactDetector;
  #battlesAtMs = -Infinity;

  constructor(emit: Emit) {
    this.incidents = new IncidentDetector(emit);
    this.battles = new BattleDetector(emit);
    const inTrouble = (motion: CarMotion): boolean => this.incidents.inTrouble(motion);
    this.#contacts = new ContactDetector(emit, inTrouble);
    this.#overtakes = new OvertakeDetector(emit, inTrouble);
  }

  onPlaceChange(by: CarMotion, on: CarMotion, sinceMs: number, startedAtMs: number): void {
    if (sinceMs - startedAtMs > SCRAMBLE_MS) this.#overtakes.onPlaceChange(by, on, sinceMs);
  }

  /** `guessContacts` is for a game that has reported none. */
  watchCars(motions: readonly CarMotion[], nowMs: number, guessContacts: boolean, control: Control): void {
    this.incidents.update(motions, nowMs, control);
    if (guessContacts) this.#contacts.update(motions, nowMs);
  }

  watchRace(motions: readonly CarMotion[], nowMs: number, startedAtMs: number, control: Control): void {
    if (Math.abs(nowMs - this.#battlesAtMs) < BATTLES_EVERY_MS) return;
    this.#battlesAtMs = nowMs;
    const classes = byClass(motions);
    if (control.neutralised) this.#overtakes.forgetPasses();
    if (!control.beforeRollingStart) this.#overtakes.update(classes, nowMs);
    const bunchedAtMs = control.greenAtMs ?? startedAtMs;
    this.battles.update(control.neutralised ? new Map() : classes, nowMs, nowMs - bunchedAtMs > BUNCHED_MS);
  }
}
