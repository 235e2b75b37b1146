// Crashes, spins and contacts as stories.
import type { RaceEvent, TimingRow } from '../../../shared/protocol/race';
import { MIN_HOLD_MS } from './pacing';
import { FRONT_PLACES, PRIORITY, stake, type RaceSnapshot, type Story, type Subject } from './story';

/** This long after the news, an incident is over and belongs to the replay. */
const INCIDENT_MS = 8000;
/** A car that slows, goes off and stops within this time has had one accident. */
const ACCIDENT_MS = 15_000;
/** A crashing car has lost places before anyone knows, so it counts for the place that it held this long before. */
const PLACE_MEMORY_MS = 5000;

/** Race control takes up to this long to answer an accident. */
const CAUSE_MS = 120_000;

const CONTACT = { light: 0.15, medium: 1, heavy: 3 };
const CRASH: Partial<Record<RaceEvent['kind'], number>> = { spin: 3, off: 2, slow: 2 };

const gravity = (event: RaceEvent): number =>
  event.kind === 'contact' ? CONTACT[event.severity] : event.kind === 'stopped' ? 1 : (CRASH[event.kind] ?? 0);

interface Accident {
  event: RaceEvent;
  heardAtMs: number;
  position: number;
  crashed: boolean;
  onAirMs: number;
}

export class Incidents {
  /** By the id of the car that each is about. */
  readonly #accidents = new Map<string, Accident>();
  #orders: { atMs: number; rows: readonly TimingRow[] }[] = [];
  #nowMs = 0;

  onEvent(event: RaceEvent): void {
    if (gravity(event) === 0) return;
    const rows = this.#orders.flatMap(({ rows }) => rows.filter(({ id }) => event.cars.includes(id)));
    const [front] = rows.sort((a, b) => a.classPosition - b.classPosition);
    if (!front) return;
    const latest = this.#accidents.get(front.id);
    const known = latest && this.#nowMs - latest.heardAtMs < ACCIDENT_MS ? latest : undefined;
    // A touch adds nothing to a crash, and what was on air before a crash was not the crash.
    const crash = known?.crashed ? known : undefined;
    if (crash && event.kind === 'contact' && event.severity === 'light') return;
    this.#accidents.set(front.id, {
      event,
      heardAtMs: this.#nowMs,
      position: Math.min(front.classPosition, crash?.position ?? Infinity),
      crashed: crash !== undefined || event.kind in CRASH,
      onAirMs: crash?.onAirMs ?? 0,
    });
  }

  update(nowMs: number, rows: readonly TimingRow[], subject: Subject | undefined): void {
    const shown = subject && this.#accidents.get(subject.id);
    if (shown) shown.onAirMs += nowMs - this.#nowMs;
    this.#nowMs = nowMs;
    if (rows === this.#orders.at(-1)?.rows) return;
    this.#orders = [...this.#orders.filter(({ atMs }) => nowMs - atMs < PLACE_MEMORY_MS), { atMs: nowMs, rows }];
  }

  /** The likeliest reason, among `rows`, why the race was neutralised at `sinceMs`: a stopped car, or the latest crash. */
  causeOf(sinceMs: number, rows: readonly TimingRow[]): { id: string; text: string } | undefined {
    const stopped = ({ event }: Accident): number => Number(event.kind === 'stopped');
    const [cause] = [...this.#accidents]
      .filter(([, one]) => (one.crashed || stopped(one)) && sinceMs - one.heardAtMs < CAUSE_MS)
      .filter(([id]) => rows.some((row) => row.id === id))
      .sort(([, a], [, b]) => stopped(b) - stopped(a) || b.heardAtMs - a.heardAtMs);
    return cause && { id: cause[0], text: cause[1].event.text };
  }

  stories({ rows, nowMs, session }: RaceSnapshot): Story[] {
    const racing = session.kind === 'race';
    return [...this.#accidents].flatMap(([id, { event, heardAtMs, position, crashed, onAirMs }]): Story[] => {
      const row = nowMs - heardAtMs < INCIDENT_MS && rows.find((one) => one.id === id);
      if (!row) return [];
      const other = rows.find((one) => one !== row && event.cars.includes(one.id));
      const freshness = 1 - (nowMs - heardAtMs) / INCIDENT_MS / 2;
      const worth = gravity(event) * (racing ? 0.2 + stake(position) : 0.5) * freshness;
      const urgent = racing && crashed && position <= FRONT_PLACES && onAirMs < MIN_HOLD_MS;
      return [{ kind: 'incident', row, other, worth, reason: event.text, priority: urgent ? PRIORITY.crash : 0 }];
    });
  }
}
