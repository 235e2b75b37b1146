import type { CarMotion } from '../motion/carMotion';
import { length } from '../types';
import type { Emit } from './eventDraft';

/** A place must be held this long to have been won. */
const CONFIRM_MS = 4000;
/** Driving past a car that is this much slower, in m/s, is a place gained but no overtake. */
const MUCH_SLOWER = 15;
const RACING_SPEED = 6;
/** Further apart than this, a change of order is a correction and not a pass. */
const ALONGSIDE_METRES = 80;

const isRacing = ({ entrant, sample }: CarMotion): boolean =>
  entrant.status === 'running' && (sample?.speed ?? 0) > RACING_SPEED;

/** Overtakes and changes of lead, within a class and once they have stuck. */
export class OvertakeDetector {
  #pending: { by: CarMotion; on: CarMotion; sinceMs: number }[] = [];
  readonly #leaders = new Map<string, { leader: CarMotion; claimant: CarMotion; sinceMs: number }>();

  constructor(
    private readonly emit: Emit,
    private readonly inTrouble: (motion: CarMotion) => boolean,
  ) {}

  onPlaceChange(by: CarMotion, on: CarMotion, sinceMs: number): void {
    if (by.className !== on.className) return;
    const undone = this.#pending.findIndex((pass) => pass.by === on && pass.on === by);
    if (undone >= 0) return void this.#pending.splice(undone, 1);
    const level = (by.sample?.speed ?? 0) - (on.sample?.speed ?? 0) < MUCH_SLOWER;
    const alongside = length(by.x - on.x, by.y - on.y) < ALONGSIDE_METRES;
    if (level && alongside && isRacing(by) && isRacing(on) && !this.inTrouble(on))
      this.#pending.push({ by, on, sinceMs });
  }

  /** A place that changes hands while nobody is racing is no overtake. */
  forgetPasses(): void {
    this.#pending = [];
  }

  /** `classes` holds each class in its running order. */
  update(classes: ReadonlyMap<string, CarMotion[]>, nowMs: number): void {
    this.#pending = this.#pending.filter(({ by, on, sinceMs }) => {
      if (nowMs - sinceMs < CONFIRM_MS) return true;
      const order = classes.get(by.className) ?? [];
      const position = order.indexOf(by) + 1;
      // A car that slows for the pit lane has given its place away.
      if (position > 0 && position <= order.indexOf(on) && !on.entrant.inPitLane) {
        this.emit({ kind: 'overtake', timeMs: sinceMs, position, about: [by.entrant, on.entrant] });
      }
      return false;
    });
    for (const [name, [first]] of classes) if (first) this.#watchLead(name, first, nowMs);
  }

  #watchLead(className: string, first: CarMotion, nowMs: number): void {
    const lead = this.#leaders.get(className);
    if (!lead) return void this.#leaders.set(className, { leader: first, claimant: first, sinceMs: nowMs });
    if (lead.claimant !== first) {
      const pass = this.#pending.find(({ by }) => by === first);
      Object.assign(lead, { claimant: first, sinceMs: pass?.sinceMs ?? nowMs });
    }
    if (lead.leader === first || nowMs - lead.sinceMs < CONFIRM_MS) return;
    if (lead.leader.className === className) {
      this.emit({ kind: 'leadChange', timeMs: lead.sinceMs, about: [first.entrant, lead.leader.entrant] });
    }
    lead.leader = first;
  }
}
