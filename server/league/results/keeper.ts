import pLimit from 'p-limit';
import type { GameEvent } from '../../../shared/game/events';
import type { Decision } from '../../../shared/protocol/results';
import { notNow } from '../../../shared/refusal';
import type { Race } from '../../race';
import type { Archive } from './archive';
import { PresentSession, type Sighting } from './presentSession';
import { keptCar, lapsDriven, type SessionFacts, type SessionRecord } from './record';

/** Finishes come in bunches; the session is kept once for each. */
const SOON_MS = 1000;
/** A live session is also kept as it goes on. A long one takes longer to write, so it is kept less often. */
const EVERY = { leastMs: 10_000, msPerLap: 20 };

/** The session on show, with the ids of the live rows. */
export function factsOf(race: Race): SessionFacts {
  const { kind, track, laps, durationMs, sectorCount, results, timeMs } = race.session();
  const rows = new Map(race.rows().map((row) => [row.id, row]));
  const histories = new Map(race.fullHistory().map((history) => [history.id, history]));
  return {
    session: { kind, track, laps, durationMs, sectorCount, results, timeMs, over: race.ended },
    cars: race.outcomes().flatMap((outcome) => {
      const row = rows.get(outcome.id);
      return row ? keptCar(row, outcome, histories.get(row.id)) : [];
    }),
    events: race.events(),
  };
}

const ended = <Facts extends SessionFacts>(facts: Facts): Facts => ({
  ...facts,
  session: { ...facts.session, over: true },
});

/** A session as the stewards work on it. `present` is set if it is the one on show. */
export interface OpenSession {
  record: SessionRecord;
  present: PresentSession | undefined;
}

/** Keeps the session on show as it goes on, and gives the race the stewards' decisions in it. */
export class ResultKeeper {
  #present: PresentSession;
  #rehearsal = true;
  #inReplay = false;
  /** The race's id for a replay's session, which stays on show after the game has left the replay. */
  #replayedId = '';
  /** Since the last set of positions, by which a replay's lap has been counted. */
  #lapEnded = false;
  /** The race's id for the latest session that was seen to start, or has been looked for among the kept ones. */
  #settledId = '';
  /** The session that the event being handled has ended. */
  #ending: Sighting | undefined;
  /** One that was dropped for another source. It may go on in the game, and Gantry may come back to it. */
  #left: Sighting | undefined;
  #laps = 0;
  #timer: NodeJS.Timeout | undefined;
  #dueSoon = false;
  readonly #inTurn = pLimit(1);

  constructor(
    private readonly race: Race,
    private readonly archive: Archive,
    private readonly isLive: () => boolean,
  ) {
    this.#present = new PresentSession('', archive);
    race.ending.on(() => {
      const sighting = (this.#ending = this.#sight());
      // By the time that it is kept, the event that ended it is known.
      void this.#keep(() => (this.#left === sighting ? sighting : { ...sighting, facts: ended(sighting.facts) }));
    });
  }

  get presentId(): string | undefined {
    return this.#current.record?.id;
  }

  get live(): boolean {
    return this.#source === 'live';
  }

  /** With the ids of the live rows. */
  get presentDecisions(): Decision[] {
    return this.#current.decisions;
  }

  /** After the race has had it. */
  onEvent(event: GameEvent): void {
    const { type } = event;
    if (type === 'sourceChanged') this.#left = this.#ending;
    this.#ending = undefined;
    if (type === 'positions') return this.#onPositions();
    if (type === 'synced' && this.#inReplay) this.#replayedId = this.race.session().id;
    if (type === 'lap' && !this.#inReplay) this.#replayedId = '';
    if (type === 'lap') this.#lapEnded = true;
    if (type === 'connected') this.#rehearsal = !this.isLive();
    else if (type === 'sourceChanged') this.#inReplay = false;
    else if (type === 'replay' && !event.failed) this.#inReplay = event.name !== '';
    else if (type === 'sessionStart' && !event.requested) this.#settledId = this.race.session().id;
    else if (type === 'synced' && this.#source === 'live') this.#onSynced();
    else if (type === 'sessionEnd') void this.keep();
    else if (type === 'disconnected') this.#keepSoon();
    else if ((type === 'result' || type === 'finish') && this.race.session().kind === 'race') this.#keepSoon();
    else if (type === 'lap') this.#keepInTime();
  }

  #onPositions(): void {
    if (this.#inReplay && this.#lapEnded) this.#lookForDecisions();
    this.#lapEnded = false;
    this.#keepInTime();
  }

  #keepInTime(): void {
    if (!this.#timer && this.#source === 'live') this.#keepAfter(Math.max(EVERY.leastMs, this.#laps * EVERY.msPerLap));
  }

  /** Resolves when the archive has it. A failure to write raises a notice. */
  keep(): Promise<void> {
    const sighting = this.#sight();
    this.#laps = lapsDriven(sighting.facts);
    return this.#keep(() => sighting);
  }

  #keep(sight: () => Sighting): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#dueSoon = false;
    const present = this.#current;
    return this.#inTurn(async () => {
      const sighting = sight();
      if (sighting.facts.session.kind === 'none') return;
      const record = await present.withSighting(sighting);
      if (record !== present.record && present.isWorthKeeping(sighting)) {
        present.record = record;
        this.archive.put(record).catch(() => undefined);
      }
      this.#applyDecisions(present);
    });
  }

  /** Without `id`, the session on show. */
  open(id: string | undefined): Promise<OpenSession> {
    return this.#withSession(id, (session) => {
      const { record, present } = session;
      // Watching its replay does not put a race back under way.
      return present && record.source === this.#source ? session : { record: ended(record), present };
    });
  }

  /** Resolves when the change is on disk. */
  async change(id: string | undefined, edit: (session: OpenSession) => SessionRecord): Promise<SessionRecord> {
    const { record, written } = await this.#withSession(id, (session) => {
      const edited = edit(session);
      const { present } = session;
      if (present) present.record = edited;
      const saving = this.archive.put(edited);
      if (present) this.#applyDecisions(present);
      return { record: edited, written: saving };
    });
    await written;
    return record;
  }

  delete(id: string): Promise<void> {
    return this.#inTurn(async () => {
      await this.archive.delete(id);
      const present = this.#current;
      if (present.record?.id !== id) return;
      present.forget(lapsDriven(factsOf(this.race)));
      this.#applyDecisions(present);
    });
  }

  #withSession<Answer>(named: string | undefined, use: (session: OpenSession) => Answer): Promise<Answer> {
    const present = this.#current;
    // The `session` channel has an id of its own for the one on show.
    const id = named === present.sessionId ? undefined : named;
    const sighting = id === undefined || id === present.record?.id ? this.#sight() : undefined;
    return this.#inTurn(async () => {
      if (!sighting) {
        const record = await this.archive.read(id ?? '');
        return use({ record, present: present.record?.id === id ? present : undefined });
      }
      const { session, cars } = sighting.facts;
      if (session.kind === 'none' || cars.length === 0) {
        throw notNow('No session is under way. Choose a kept session instead.');
      }
      const record = await present.withSighting(sighting);
      this.#applyDecisions(present);
      if (id === undefined || id === record.id) return use({ record, present });
      return use({ record: await this.archive.read(id), present: undefined });
    });
  }

  get #current(): PresentSession {
    const { id } = this.race.session();
    if (id !== this.#present.sessionId) this.#present = new PresentSession(id, this.archive);
    return this.#present;
  }

  get #source(): Sighting['source'] {
    if (this.#rehearsal) return 'rehearsal';
    return this.#inReplay || this.#replayedId === this.race.session().id ? 'replay' : 'live';
  }

  #sight(): Sighting {
    const { race } = this;
    const officials = race.officials().map(({ id }) => id);
    return { facts: factsOf(race), source: this.#source, officials, settled: this.#settledId === race.session().id };
  }

  #applyDecisions(present: PresentSession): void {
    if (present.sessionId === this.race.session().id) this.race.setAmendments(present.decisions);
  }

  /** Now is when it shows whether this session was kept before, and has decisions. */
  #onSynced(): void {
    void this.keep();
    this.#settledId = this.race.session().id;
  }

  /** A replay is known by its lap times. It must have its decisions before the flag, or the wrong car is announced. */
  #lookForDecisions(): void {
    const present = this.#current;
    const { track, kind } = this.race.session();
    const amended = this.archive.list.some((one) => one.decisions > 0 && one.track === track && one.kind === kind);
    if (!amended || present.isKnown) return;
    const sighting = this.#sight();
    const laps = Math.max(0, ...sighting.facts.cars.map((car) => car.laps));
    if (laps === present.lookedForAtLaps) return;
    present.lookedForAtLaps = laps;
    void this.#inTurn(async () => {
      await present.withSighting(sighting);
      this.#applyDecisions(present);
    });
  }

  #keepSoon(): void {
    if (!this.#dueSoon) this.#keepAfter(SOON_MS);
    this.#dueSoon = true;
  }

  #keepAfter(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.keep(), ms).unref();
  }
}
