// Keeps the leaders and the rest of the field from being forgotten while fights fill the programme.
import type { TimingRow } from '../../../shared/protocol/race';
import type { Subject } from './story';

/** A full claim beats any close fight, and loses to a pass that is likely. */
const FULL_CLAIM = 2.5;
/** A leader's claim is full after this long off air. It usually wins the shot a minute or two sooner. */
const LEADER_WAIT_MS = 240_000;
/** The same for cars not yet shown. About one a minute gets through the back half of a grid in a short race. */
const NEW_CAR_WAIT_MS = 80_000;
/** This long on air settles a full claim. A visit that a pass cuts short is repeated sooner. */
const VISIT_MS = 10_000;

/** Once this share of the field has been introduced, the rest are only ever half due, and wait for a quiet spell. */
const ENOUGH_SEEN = 0.9;

/** From 0 to 1: it fills over `waitMs` off air, and empties over a visit. */
const dueAfter = (due: number, elapsedMs: number, onAir: boolean, waitMs: number): number =>
  onAir ? Math.max(0, due - elapsedMs / VISIT_MS) : Math.min(1, due + elapsedMs / waitMs);

export class Airtime {
  readonly #seenAtMs = new Map<string, number>();
  readonly #due = new Map<string, number>();
  /** Cars that have been the subject of a shot that is over. */
  readonly #introduced = new Set<string>();
  #newCarDue = 0;
  #subjectId: string | undefined;
  #nowMs: number | undefined;

  /** `other` is the second car in the picture. */
  update(nowMs: number, rows: readonly TimingRow[], subject?: Subject, other?: Subject): void {
    const elapsedMs = Math.max(0, nowMs - (this.#nowMs ?? nowMs));
    this.#nowMs = nowMs;
    if (this.#subjectId !== undefined && this.#subjectId !== subject?.id) this.#introduced.add(this.#subjectId);
    this.#subjectId = subject?.id;
    for (const row of [subject, other]) if (row) this.#seenAtMs.set(row.id, nowMs);
    for (const { id } of rows) {
      this.#due.set(id, dueAfter(this.#due.get(id) ?? 0, elapsedMs, id === subject?.id, LEADER_WAIT_MS));
    }
    const introducing = subject !== undefined && !this.#introduced.has(subject.id);
    const mostDue = this.#introduced.size >= ENOUGH_SEEN * this.#due.size ? 0.5 : 1;
    this.#newCarDue = Math.min(mostDue, dueAfter(this.#newCarDue, elapsedMs, introducing, NEW_CAR_WAIT_MS));
  }

  /** For how long a car has not been in the picture. */
  unseenMs({ id }: TimingRow): number {
    return (this.#nowMs ?? 0) - (this.#seenAtMs.get(id) ?? -Infinity);
  }

  /** What a car is worth for having waited. It stays small until the wait is nearly up, so that a lull comes first. */
  claimOf({ id, classPosition, status }: TimingRow): number {
    if (status !== 'running') return 0;
    const due = classPosition === 1 ? (this.#due.get(id) ?? 0) : this.#introduced.has(id) ? 0 : this.#newCarDue;
    return FULL_CLAIM * due ** 2;
  }
}
