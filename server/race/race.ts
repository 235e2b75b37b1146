import type { GameEvent, GameEventOf } from '../../shared/game/events';
import type { GameLink } from '../../shared/game/link';
import { isFromMotion, type ControlNote, type Note } from '../../shared/game/notes';
import type { ControlState } from '../../shared/game/terms';
import type {
  Battle,
  CarHistory,
  RaceEvent,
  RosterEntry,
  Session,
  TimingRow,
  TimingSettings,
} from '../../shared/protocol/race';
import type { Official } from '../../shared/protocol/raceControl';
import { notFound, notNow } from '../../shared/refusal';
import { Signal } from '../../shared/signal';
import type { ResultRules } from '../../shared/protocol/results';
import { DEFAULT_RULES, type Amendment, type Outcome } from './classification';
import { SessionTracker, STEP_MS } from './sessionTracker';
import { SessionState } from './sessionState';
import { openPenaltyOf } from './control/calledPenalties';
import { ControlMessages } from './control/messages';
import { applyMotionNote } from './events/motionNotes';
import { Forecaster } from './forecasts/forecaster';
import type { Entrant } from './ledger/entrant';
import { DriverNames, type Driver, type OfficialMark } from './driverNames';
import type { Corners } from './events/eventPlace';
import { DEFAULT_SETTINGS, type Format, type Frame, type Jump } from './types';
import { countedSince, historyOf } from './views/history';
import { outcomesOf } from './views/outcomes';
import { eventsShown, officialsOf } from './views/officials';
import { rowsOf } from './views/rows';
import { sessionOf } from './views/session';

/** The cars' positions with the game's time on them. */
export type PositionSource = Pick<Race, 'frames' | 'jumped'>;

const NO_BATTLES: Battle[] = [];

/** Game events in, standings and race events out. What it returns is never changed afterwards. */
export class Race {
  /** Each set of positions, stamped with game time: no car in the garage, and no scenery. */
  readonly frames = new Signal<Frame>();
  /** The same frames, but at least `STEP_MS` apart: for whatever gains nothing from more. */
  readonly samples = new Signal<Frame>();
  /** Only the first time an event happens, never again after a rewind, resync or restore. */
  readonly announced = new Signal<RaceEvent>();
  /** A seek, or a stretch that went by with the link down. */
  readonly jumped = new Signal<Jump>();
  /** A session is about to be dropped; until the listeners return, it is still the one that is read. */
  readonly ending = new Signal();
  /** What a recording must keep besides the game's packets. */
  readonly noted = new Signal<Note>();
  readonly messages = new ControlMessages();
  readonly forecasts = new Forecaster({ session: () => this.#tracker.session, events: () => this.events() });
  readonly changed = new Signal();
  /** What to ask the game for, because something was missed. */
  readonly needs = new Signal<'time' | 'everything'>();

  readonly #context = {
    names: new DriverNames(),
    settings: DEFAULT_SETTINGS,
    rules: DEFAULT_RULES,
    corners: undefined as Corners | undefined,
    newId: (): string => `${this.idPrefix}c${++this.#cars}`,
    announce: (event: RaceEvent): void => void (this.#restoring || this.#unannounced.push(event)),
    note: (note: Note): void => void (this.#restoring || this.noted.emit(note)),
  };
  #tracker: SessionTracker;
  #sampledMs = -Infinity;
  #cars = 0;
  #sessions = 0;
  #restoring = false;
  #justRestored: SessionState | undefined;
  /** Signals wait for the end of an event, so that their listeners read a finished state. */
  readonly #unannounced: RaceEvent[] = [];
  readonly #jumps: Jump[] = [];
  #rows: TimingRow[] | undefined;
  #session: Session | undefined;

  /** `idPrefix` keeps ids apart from those of an earlier run of Gantry. */
  constructor(
    settings: TimingSettings = DEFAULT_SETTINGS,
    private readonly idPrefix = '',
  ) {
    this.#context.settings = settings;
    this.#tracker = this.#newTracker();
  }

  get timeMs(): number {
    return this.#tracker.clock.timeMs;
  }

  get settings(): TimingSettings {
    return this.#context.settings;
  }

  configure(settings: TimingSettings): void {
    const recount = settings.keepLapsOnRejoin !== this.settings.keepLapsOnRejoin;
    this.#context.settings = settings;
    this.#tracker.session.reclassify(recount);
    this.#touch(true);
  }

  /** A race that has seen nothing yet, with this one's settings, roster, rules, corners and phrases. */
  withSameSettings(): Race {
    const race = new Race(this.settings);
    race.#context.names = this.#context.names;
    race.#context.rules = this.#context.rules;
    race.#context.corners = this.#context.corners;
    race.messages.phrases = this.messages.phrases;
    return race;
  }

  /** Takes the game's events from now on, and asks it for whatever was missed. */
  follow(game: GameLink): this {
    game.events.on((event) => this.apply(event));
    this.needs.on((about) => game.send(about === 'time' ? { type: 'ask', about } : { type: 'resync' }));
    return this;
  }

  setRoster(entries: RosterEntry[]): void {
    this.#context.names = new DriverNames(entries, this.#context.names.marks);
    this.#tracker.session.reclassify(false);
    this.#touch(true);
  }

  setCorners(corners: Corners): void {
    this.#context.corners = corners;
    this.#tracker.session.publisher.reviseCorners();
    this.#touch(false);
  }

  setMarks(marks: readonly OfficialMark[]): void {
    this.#context.names = new DriverNames(this.#context.names.roster, marks);
    this.#tracker.session.reclassify(false);
    this.#touch(true);
  }

  setControl(state: ControlState): void {
    this.#assertRunning();
    this.#call(this.#tracker.session.control.callFor(state, this.#tracker.clock.timeMs), true);
    this.#finish(true);
  }

  clearPenalty(plid: number): void {
    if (!openPenaltyOf(this.#entrantOf(plid))) {
      throw notNow("That car has no penalty from race control. The game's own penalties are cleared in the game.");
    }
    this.#call({ type: 'penaltyCleared', plid }, true);
    this.#finish(true);
  }

  /** Makes an event of a waiting line. Without `id`, the newest. */
  airMessage(id: string | undefined): void {
    this.#assertRunning();
    const { id: lineId, text: message } = this.messages.take(id);
    this.#tracker.session.publishAndNote(
      { kind: 'message', message, timeMs: this.timeMs, about: [] },
      `line ${lineId}`,
    );
    this.#finish(false);
  }

  driverOf(plid: number): Driver {
    return this.#entrantOf(plid).driver;
  }

  setRules(rules: ResultRules): void {
    this.#context.rules = rules;
    this.#touch(true);
  }

  /** All of the stewards' decisions in the present session. They end with it. */
  setAmendments(amendments: readonly Amendment[]): void {
    const { session } = this.#tracker;
    // A session is restored before its decisions have been read, so its finishes were placed without them.
    const restored = this.#justRestored === session;
    this.#justRestored = undefined;
    if (amendments.length + session.amendments.length === 0) return;
    session.amendments = amendments;
    if (restored) session.finishes.reopen();
    session.finishes.update(session.classification(), session.raceTimeMs);
    this.#finish(true);
  }

  apply(event: GameEvent): void {
    if (event.type === 'positions') {
      // Most sets only move the clock. The next step says so soon enough.
      if (this.#tracker.onPositions(event)) this.#finish(true);
      else this.#session = undefined;
    } else this.#applyOther(event);
  }

  #applyOther(event: Exclude<GameEvent, { type: 'positions' }>): void {
    if (event.type === 'gauges' || event.type === 'motion' || event.type === 'camera') return;
    if (event.type === 'sourceChanged') {
      this.#end(this.#tracker.session);
      this.#tracker = this.#newTracker();
      this.messages.clear();
    }
    if (event.type === 'message') this.#onMessage(event);
    if (event.type === 'note') {
      if (isFromMotion(event.note)) applyMotionNote(this.#tracker.session, event.note);
      else this.#tracker.onCall(event.note, false);
    }
    this.#finish(this.#tracker.apply(event));
  }

  #finish(rowsChanged: boolean): void {
    this.#touch(rowsChanged);
    for (let jump; (jump = this.#jumps.shift());) this.jumped.emit(jump);
    for (let raceEvent; (raceEvent = this.#unannounced.shift());) this.announced.emit(raceEvent);
  }

  /** Forgets everything but the roster and settings, and takes a recorded session in its place. Nothing is announced. */
  restore(events: Iterable<GameEvent>): void {
    this.#restoring = true;
    try {
      this.#tracker = this.#newTracker();
      for (const event of events) this.apply(event);
    } finally {
      this.#restoring = false;
      this.#justRestored = this.#tracker.session;
      this.#touch(true);
    }
  }

  session(): Session {
    const { session, clock, linked, idle } = this.#tracker;
    const rate = linked && !idle && !clock.paused ? clock.speed : 0;
    return (this.#session ??= sessionOf(session, clock.timeMs, rate));
  }

  rows(): TimingRow[] {
    return (this.#rows ??= rowsOf(this.#tracker.session));
  }

  /** What the classification is made from: the cars in their order on the road, with no decision applied. */
  outcomes(): Outcome[] {
    return outcomesOf(this.#tracker.session, true);
  }

  /** Whether the game has ended the session. */
  get ended(): boolean {
    return this.#tracker.session.ledger.ended;
  }

  get mustPit(): boolean {
    return this.#tracker.session.format.mustPit ?? false;
  }

  officials(): Official[] {
    return officialsOf(this.#tracker.session);
  }

  battles(): Battle[] {
    const { session } = this.#tracker;
    return session.ledger.ended || session.control.neutralised ? NO_BATTLES : session.detectors.battles.list();
  }

  /** The session's events so far, oldest first. */
  events(): RaceEvent[] {
    const { session, clock } = this.#tracker;
    return eventsShown(session, session.publisher.log.upTo(Math.max(clock.timeMs + clock.stepMs, session.nowMs)));
  }

  /** In running order. With `id`, only that car; with `sinceMs`, only the laps that ended later, and their cars. */
  history(id?: string, sinceMs = -Infinity): CarHistory[] {
    return this.#tracker.session.motions
      .filter(({ entrant }) => id === undefined || entrant.id === id)
      .map(({ entrant }) => historyOf(entrant, this.#tracker.session, countedSince(entrant, sinceMs)))
      .filter(({ laps }) => sinceMs === -Infinity || laps.length > 0);
  }

  /** With the laps that no longer count, too. */
  fullHistory(): CarHistory[] {
    const { session } = this.#tracker;
    return session.motions.map(({ entrant }) => historyOf(entrant, session, entrant.history));
  }

  get #running(): boolean {
    return this.#tracker.session.format.kind !== 'none' && !this.#tracker.idle;
  }

  #assertRunning(): void {
    if (!this.#running) throw notNow('No session is under way. Race control works from the grid onwards.');
  }

  #entrantOf(plid: number): Entrant {
    const { entries } = this.#tracker.session.ledger;
    const entrant = entries.at(plid) ?? entries.everyone.findLast((one) => one.plid === plid);
    if (!entrant?.id) throw notFound(`No car in this session has PLID ${plid}.`);
    return entrant;
  }

  #onMessage(message: GameEventOf<'message'>): void {
    const { session, seeking, nicknames } = this.#tracker;
    const { names } = this.#context;
    const cars = session.ledger.entries.all;
    const call = this.messages.read(message, {
      nowMs: this.timeMs,
      running: this.#running,
      seeking,
      cars,
      names,
      nicknames,
    });
    if (call) this.#call(call, false);
  }

  #call(call: ControlNote, byOperator: boolean): void {
    this.#tracker.onCall(call, byOperator);
    this.#context.note(call);
  }

  #emitFrame(frame: Frame): void {
    this.frames.emit(frame);
    const sinceMs = frame.timeMs - this.#sampledMs;
    if (sinceMs > 0 && sinceMs < STEP_MS) return;
    this.#sampledMs = frame.timeMs;
    this.samples.emit(frame);
  }

  #touch(rows: boolean): void {
    this.#session = undefined;
    if (rows) this.#rows = undefined;
    if (!this.#restoring) this.changed.emit();
  }

  #end(session: SessionState | undefined): void {
    if (this.#restoring || !session || session.format.kind === 'none' || session.motions.length === 0) return;
    this.#rows = this.#session = undefined;
    this.ending.emit();
  }

  #newTracker(): SessionTracker {
    return new SessionTracker({
      newSession: (format: Format, replacing) => {
        this.#end(replacing);
        return new SessionState(`${this.idPrefix}s${++this.#sessions}`, format, this.#context);
      },
      frame: (frame) => void (this.#restoring || this.#emitFrame(frame)),
      jumped: (jump) => void (this.#restoring || this.#jumps.push(jump)),
      ask: (about) => {
        if (!this.#restoring) this.needs.emit(about);
        return !this.#restoring;
      },
    });
  }
}
