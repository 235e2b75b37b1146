import { randomBytes } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Decision } from '../../../shared/protocol/results';
import type { Archive } from './archive';
import { compare, pairCars, type Pairs } from './compare';
import { merge, SAME_MS } from './merge';
import { lapsDriven, type SessionFacts, type SessionRecord } from './record';

/** A replay is looked for among this many of the latest sessions of its track and kind. */
const MAX_CANDIDATES = 100;
/** How far the game's clock may fall behind the wall clock while Gantry is off. */
const CLOCK_DRIFT_MS = 60_000;

export interface Sighting {
  facts: SessionFacts;
  source: SessionRecord['source'];
  /** The ids of the cars that are not competing. */
  officials: string[];
  /** If it is live and has no record by now, it is no session that was kept before. */
  settled: boolean;
}

const isTimed = ({ cars }: SessionFacts): boolean =>
  cars.some(({ history, result }) => result !== null || history.laps.some(({ lapMs }) => lapMs !== null));

/** Whether a live session that Gantry has joined is the one that it was keeping when it stopped. */
function continues(kept: SessionRecord, now: SessionFacts, pairs: Pairs): boolean {
  const { agree, differ } = compare(now, pairs);
  const advancedMs = now.session.timeMs - kept.session.timeMs;
  if (differ) return false;
  if (agree && kept.session.over) return now.session.over || (now.session.results !== 'none' && advancedMs >= -SAME_MS);
  if (agree) return lapsDriven(now) >= lapsDriven(kept) || advancedMs >= -SAME_MS;
  // With no lap in common, only the clock and the field can tell.
  const awayMs = Date.now() - Date.parse(kept.endedAt);
  const inTime = advancedMs >= -SAME_MS && awayMs <= advancedMs + CLOCK_DRIFT_MS;
  return !kept.session.over && kept.session.results === 'none' && inTime && pairs.size * 2 > kept.cars.length;
}

const sameFacts = (a: SessionFacts, b: SessionFacts): boolean =>
  isDeepStrictEqual([{ ...a.session, timeMs: 0 }, a.cars, a.events], [{ ...b.session, timeMs: 0 }, b.cars, b.events]);

/** One session of the race model, and the kept record that it belongs to. Its calls must not overlap. */
export class PresentSession {
  record: SessionRecord | undefined;
  /** The leader's laps when a replay was last looked for. Looking reads many files, so it is done once a lap. */
  lookedForAtLaps: number | undefined;
  /** From the id of a live row to the id of its car in the record. */
  #carIds = new Map<string, string>();
  /** The laps that had been driven when the user deleted its record. */
  #deletedAtLaps: number | undefined;

  constructor(
    readonly sessionId: string,
    private readonly archive: Archive,
  ) {}

  /** A record with no lap time cannot tell which race it is. */
  get isKnown(): boolean {
    return this.record !== undefined && isTimed(this.record);
  }

  keptCarId(rowId: string): string {
    return this.#carIds.get(rowId) ?? rowId;
  }

  rowId(keptCarId: string): string {
    return [...this.#carIds].find(([, id]) => id === keptCarId)?.[0] ?? keptCarId;
  }

  /** With the ids of the live rows. */
  get decisions(): Decision[] {
    return this.record?.decisions.map((decision) => ({ ...decision, car: this.rowId(decision.car) })) ?? [];
  }

  forget(laps?: number): void {
    this.record = undefined;
    this.#carIds.clear();
    this.#deletedAtLaps = laps;
  }

  /** A session in which no lap was driven has no result, until the stewards make a decision in it. */
  isWorthKeeping({ facts, source }: Sighting): boolean {
    if (this.record) return true;
    if (this.#deletedAtLaps !== undefined) return lapsDriven(facts) > this.#deletedAtLaps;
    return isTimed(facts) || (source === 'live' && lapsDriven(facts) > 0);
  }

  /** Finds or refreshes `record`. Answers it with the sighting added: the same object if that adds nothing. */
  async withSighting(sighting: Sighting): Promise<SessionRecord> {
    const { facts, source } = sighting;
    await this.#bind(sighting);
    const kept = this.record;
    const endedAt = new Date().toISOString();
    if (!kept) {
      this.#carIds = new Map(facts.cars.map(({ id }) => [id, id]));
      return { ...facts, id: randomBytes(6).toString('hex'), endedAt, source, decisions: [], verdicts: {} };
    }
    const pairs = pairCars(kept, facts, this.#carIds);
    const officials = new Set(sighting.officials.map((id) => this.keptCarId(id)));
    for (const { id } of facts.cars) this.#carIds.set(id, pairs.get(id)?.id ?? id);
    const live = source === 'live';
    if (kept.source === 'live' && !live && !compare(facts, pairs).adds) return kept;
    const merged = merge(kept, facts, { pairs, live, officials });
    if (sameFacts(kept, merged)) return kept;
    const goingOn = live && !kept.session.over && kept.session.results !== 'confirmed';
    return { ...kept, ...merged, endedAt: goingOn ? endedAt : kept.endedAt };
  }

  async #bind(sighting: Sighting): Promise<void> {
    const { facts, source } = sighting;
    const known = this.record;
    if (known) this.record = await this.archive.read(known.id).catch(() => known);
    // Two races can begin alike.
    if (known && source !== 'live' && compare(facts, pairCars(known, facts, this.#carIds)).differ) this.forget();
    if (source === 'live' ? this.record || sighting.settled : this.isKnown || !isTimed(facts)) return;
    const found = await this.#find(sighting);
    if (!found) return;
    this.record = this.record ? await this.#takeOver(this.record, found) : found;
    this.#carIds.clear();
  }

  /** Decisions that were made in a replay before it could be recognised belong to the race that it turns out to be. */
  async #takeOver(untimed: SessionRecord, found: SessionRecord): Promise<SessionRecord> {
    const pairs = pairCars(found, untimed, new Map());
    const moved = untimed.decisions
      .filter(({ id }) => !found.decisions.some((other) => other.id === id))
      .map((decision) => ({ ...decision, car: pairs.get(decision.car)?.id ?? decision.car }));
    const record = { ...found, decisions: [...found.decisions, ...moved] };
    await this.archive
      .put(record)
      .then(() => this.archive.delete(untimed.id))
      .catch(() => undefined);
    return record;
  }

  async #find({ facts, source }: Sighting): Promise<SessionRecord | undefined> {
    await this.archive.opened;
    const { track, kind } = facts.session;
    const live = source === 'live';
    const ofSource = this.archive.list.filter(
      ({ rehearsal, replay }) => rehearsal === (source === 'rehearsal') && !(live && replay),
    );
    const candidates = (live ? ofSource.slice(0, 1) : ofSource).filter(
      (one) => one.track === track && one.kind === kind,
    );
    for (const { id } of candidates.slice(0, MAX_CANDIDATES)) {
      const kept = await this.archive.read(id).catch(() => undefined);
      if (!kept) continue;
      const pairs = pairCars(kept, facts, new Map());
      const { agree, differ } = compare(facts, pairs);
      if (live ? continues(kept, facts, pairs) : agree && !differ) return kept;
    }
    return undefined;
  }
}
