import type { CarPosition, GameEventOf, SessionFormat } from '../../shared/game/events';
import type { ControlNote, Note } from '../../shared/game/notes';
import { clamp } from '../../shared/maths';
import type { RaceEvent, TimingSettings } from '../../shared/protocol/race';
import type { ResultRules } from '../../shared/protocol/results';
import { classifier } from './classes';
import { classify, type Amendment, type Placed } from './classification';
import { RaceControl } from './control/raceControl';
import { RaceZero } from './clock/raceZero';
import type { Entrant } from './ledger/entrant';
import { isTiming, type Fact } from './ledger/facts';
import type { Ledger } from './ledger/ledger';
import { RewindableLedger } from './ledger/rewindableLedger';
import type { CarMotion } from './motion/carMotion';
import { MotionTracker } from './motion/motionTracker';
import { RunningOrder, type OrderRules } from './motion/runningOrder';
import type { DriverNames } from './driverNames';
import { StartDetector } from './events/startDetector';
import { contactOf } from './events/contactDetector';
import { EventDetectors } from './events/eventDetectors';
import { FinishAnnouncer } from './events/finishAnnouncer';
import { withdrawFalseAlarms } from './events/motionNotes';
import { pointOf, type Corners } from './events/eventPlace';
import { EventPublisher } from './events/eventPublisher';
import type { EventDraft } from './events/eventDraft';
import { sameFormat, sameKindAndTrack, type Format, type Jump } from './types';
import { LapDeltas } from './views/lapDeltas';
import { outcomesOf, type LiveOutcome } from './views/outcomes';

/** The order and events are checked less often than positions are recorded. */
const DETECT_EVERY_MS = 200;
const CONTACT_CLOCK_WRAP_MS = 655_360;

export interface SessionContext {
  readonly names: DriverNames;
  readonly settings: TimingSettings;
  readonly rules: ResultRules;
  readonly corners: Corners | undefined;
  newId(): string;
  announce(event: RaceEvent): void;
  note(note: Note): void;
}

/** One session, from its start to the next one's, through any number of seeks. */
export class SessionState {
  /** Its length is the present one. */
  readonly format: Format;
  readonly rewindable: RewindableLedger;
  readonly motionTracker: MotionTracker;
  readonly publisher: EventPublisher;
  readonly zero = new RaceZero();
  readonly start = new StartDetector();
  readonly control: RaceControl = new RaceControl(this);
  readonly deltas = new LapDeltas();
  /** By player id. The same flags also come with positions, but not from every game. */
  readonly flags = new Map<number, 'blue' | 'yellow'>();
  readonly racing: boolean;
  detectors = this.#newDetectors();
  /** The stewards' decisions. */
  amendments: readonly Amendment[] = [];
  nowMs = 0;
  synced = false;

  readonly finishes = new FinishAnnouncer(() => this.publisher);
  readonly #ids = new Map<string, string>();
  readonly #order = new RunningOrder(
    (by, on, sinceMs) =>
      this.racing && !this.control.neutralised && this.detectors.onPlaceChange(by, on, sinceMs, this.startedAtMs ?? 0),
  );
  #classes: { ledger: Ledger; version: number; of: (entrant: Entrant) => string } | undefined;
  #syncedFor: unknown;
  #detectedAtMs = -Infinity;
  #contactsReported = false;

  constructor(
    readonly id: string,
    readonly openedAs: Format,
    readonly context: SessionContext,
  ) {
    const format = (this.format = { ...openedAs });
    this.racing = format.kind === 'race';
    const classOf = (entrant: Entrant): string => this.#classifier()(entrant);
    this.motionTracker = new MotionTracker(format, (fact) => {
      this.rewindable.add({ fact, atMs: this.nowMs, exact: false }, 'announce');
      if (fact.type === 'lapCount' && fact.set) this.#reviewFinalLap();
    });
    this.publisher = new EventPublisher(id, {
      nameOf: ({ driver }) => context.names.of(driver).displayName,
      classOf,
      leader: () => this.motions[0]?.entrant,
      corners: () => (context.corners?.track === format.track ? context.corners : undefined),
      announce: (event) => context.announce(event),
    });
    this.rewindable = new RewindableLedger(() => ({
      format,
      classOf,
      keepLaps: context.settings.keepLapsOnRejoin,
      idOf: (key) => this.#ids.get(key) ?? this.#newId(key),
      isOfficial: (driver) => context.names.of(driver).official,
      emit: (draft, key) => this.#fromLedger(draft, key),
    }));
  }

  get ledger(): Ledger {
    return this.rewindable.ledger;
  }

  /** In running order. */
  get motions(): CarMotion[] {
    return this.motionTracker.motions;
  }

  /** In running order, without the cars that the stewards have disqualified, which hold no place. */
  get contenders(): CarMotion[] {
    const disqualified = this.amendments.filter(({ disqualify }) => disqualify).map(({ car }) => car);
    return this.motions.filter(({ entrant }) => !disqualified.includes(entrant.id));
  }

  get started(): boolean {
    return !this.racing || this.ledger.underWay || this.start.isPast(this.nowMs);
  }

  /** When the cars left the grid. */
  get lightsOutMs(): number | undefined {
    return this.racing ? (this.start.greenMs ?? this.zero.atMs) : 0;
  }

  /** When the racing began, which is later with a rolling start. */
  get startedAtMs(): number | undefined {
    return this.control.beforeRollingStart ? undefined : (this.ledger.control.rollingStartMs ?? this.lightsOutMs);
  }

  /** On the clock of the game's lap and finish times. */
  get raceTimeMs(): number {
    return this.nowMs - (this.zero.atMs ?? this.start.greenMs ?? 0);
  }

  /** When a timed session's time is up. */
  get endsAtMs(): number | undefined {
    const fromMs = this.zero.atMs ?? this.start.greenMs ?? 0;
    return this.format.durationMs === null ? undefined : fromMs + this.format.durationMs;
  }

  classification(): Placed<LiveOutcome>[] {
    const over = this.ledger.ended;
    return classify({ race: this.racing, over, cars: outcomesOf(this, over) }, this.amendments, this.context.rules);
  }

  /** Once the flag is out, a new length is meant for the next race. */
  setLength(stated: SessionFormat): void {
    const { format, ledger } = this;
    if (!sameKindAndTrack(stated, format) || sameFormat(stated, format)) return;
    if (ledger.ended || ledger.entries.all.some(({ finished }) => finished)) return;
    Object.assign(format, { laps: stated.laps, durationMs: stated.durationMs });
    this.#reviewFinalLap();
  }

  /** A fact as it happens: at `atMs`, or up to `withinMs` later. */
  onFact(fact: Fact, atMs: number, withinMs: number): void {
    if (fact.type === 'contact') return this.#contact(fact, atMs, true);
    if (fact.type === 'playerLeft' || fact.type === 'garage') this.flags.delete(fact.plid);
    const zeroMs = this.zero.atMs;
    if (isTiming(fact) && zeroMs !== undefined) atMs = clamp(zeroMs + fact.totalMs, atMs, atMs + withinMs);
    // A finish comes with its lap, and must not be put before it.
    this.nowMs = Math.max(this.nowMs, atMs);
    if (fact.type === 'control') this.control.onCall(this.nowMs);
    this.rewindable.onFact(fact, this.nowMs);
    // The cars left the grid for a formation lap, so that was not the start.
    if (fact.type === 'control' && this.control.beforeRollingStart)
      this.publisher.log.remove(({ kind }) => kind === 'start');
    this.#sort();
    if (fact.type === 'lap' && !this.racing) this.deltas.remember(this.motionTracker.at(fact.plid), this.format.nodes);
  }

  /** For facts that are true by `atMs`. */
  applySilently(facts: readonly Fact[], atMs: number, exact = false): void {
    for (const fact of facts) this.rewindable.add({ fact, atMs, exact }, 'drop');
    this.#sort();
  }

  step(cars: readonly CarPosition[], nowMs: number, phaseMs: number): void {
    const { motionTracker } = this;
    this.nowMs = nowMs;
    this.rewindable.catchUp(nowMs);
    this.#syncEntrants();
    if (motionTracker.isStale(nowMs)) this.#interrupt();
    const { fresh } = motionTracker;
    motionTracker.step(cars, nowMs, phaseMs, this.ledger);
    if (this.racing && !this.ledger.underWay && this.start.watch(this.motions, nowMs)) this.#lightsOut(nowMs);
    if (fresh) this.#order.settle(this.motions, this.#orderRules);
    if (fresh || Math.abs(nowMs - this.#detectedAtMs) >= DETECT_EVERY_MS) this.#detect(cars, nowMs);
  }

  seek(jump: Jump, seekFacts: readonly Fact[], restarted: boolean): void {
    const latestMs = seekFacts.reduce((most, fact) => (isTiming(fact) ? Math.max(most, fact.totalMs) : most), 0);
    const zeroMs = this.zero.atMs ?? clamp(jump.toMs - latestMs, 0, this.start.greenMs ?? Infinity);
    this.nowMs = jump.toMs;
    const merged = this.rewindable.seek(jump, seekFacts, restarted, zeroMs);
    this.flags.clear();
    this.motionTracker.onSeek(jump);
    this.#syncEntrants();
    this.#interrupt();
    this.#sort();
    for (const { fact, atMs } of merged) if (fact.type === 'contact') this.#contact(fact, atMs, false);
  }

  /** After a change of roster or settings. */
  reclassify(rebuild: boolean): void {
    this.#classes = undefined;
    const changedRole = ({ driver, official }: Entrant): boolean => official !== this.context.names.of(driver).official;
    if (rebuild || this.ledger.entries.everyone.some(changedRole)) this.rewindable.rebuild();
    this.#sort();
  }

  /** The game says that a car hit something or left the track. */
  onImpact(plid: number): void {
    const motion = this.motionTracker.at(plid);
    if (motion) this.detectors.incidents.onImpact(motion, this.nowMs);
  }

  /** The game says that a car is too fast in the pit lane. */
  onSpeeding(plid: number, timeMs: number, live: boolean): void {
    const entrant = this.ledger.entries.at(plid);
    if (entrant?.id && !entrant.official && !this.ledger.ended)
      this.publisher.publish({ kind: 'speeding', timeMs, about: [entrant] }, live);
  }

  get #orderRules(): OrderRules {
    return { racing: this.racing, started: this.started, nodes: this.format.nodes };
  }

  #sort(): void {
    this.#syncEntrants();
    if (this.motionTracker.fresh) this.#order.settle(this.motions, this.#orderRules);
    else this.#order.update(this.motions, this.#orderRules, this.nowMs);
    if (this.finishes.waiting) this.finishes.update(this.classification(), this.raceTimeMs);
  }

  #detect(cars: readonly CarPosition[], nowMs: number): void {
    const { motions, control } = this;
    this.#detectedAtMs = nowMs;
    this.#sort();
    if (!this.started) return;
    if (this.racing) this.#watchControl(cars, nowMs);
    this.detectors.watchCars(motions, nowMs, !this.#contactsReported, control);
    if (!this.racing) return;
    this.detectors.watchRace(motions, nowMs, this.startedAtMs ?? 0, control);
    const leader = motions[0]?.entrant;
    if (leader && !leader.finished && nowMs >= (this.endsAtMs ?? Infinity)) {
      this.publisher.publish({ kind: 'finalLap', timeMs: nowMs, about: [leader] }, true, 'finalLap');
    }
  }

  /** A new length or lap count can make this the final lap, or make it no longer so. */
  #reviewFinalLap(): void {
    const { nowMs, format } = this;
    const cars = this.motions.map(({ entrant }) => entrant);
    if (!this.racing || cars.some(({ finished }) => finished)) return;
    const leader = cars.find(({ laps, present }) => present && laps > 0 && laps + 1 >= (format.laps ?? Infinity));
    if (leader) this.publisher.publish({ kind: 'finalLap', timeMs: nowMs, about: [leader] }, true, 'finalLap');
    else if (nowMs < (this.endsAtMs ?? Infinity)) this.publisher.log.remove(({ kind }) => kind === 'finalLap');
  }

  #watchControl(cars: readonly CarPosition[], nowMs: number): void {
    const { control } = this;
    const before = control.suspected;
    const call = control.update(cars, nowMs);
    if (call) this.#call(call, nowMs);
    this.motionTracker.averages.learnsSpeed = !control.neutralised && !control.fieldIsSlow;
    const { suspected } = control;
    if (suspected !== before && suspected !== null && suspected !== 'green') withdrawFalseAlarms(this, suspected);
  }

  #call(note: ControlNote, nowMs: number): void {
    this.onFact(note, nowMs, 0);
    this.context.note(note);
  }

  /** Publishes an event that cannot be worked out again from the facts, and notes it for the journal. */
  publishAndNote(draft: EventDraft, key?: string): void {
    const point = pointOf(draft, this.motions, this.nowMs);
    const event = this.publisher.publish({ ...draft, point }, true, key);
    if (event) this.context.note({ type: 'event', event, plids: draft.about.map(({ plid }) => plid), point });
  }

  #lightsOut(timeMs: number): void {
    const grid = this.motions.filter(({ sample }) => sample).map(({ entrant }) => entrant);
    this.applySilently([{ type: 'grid', plids: grid.map(({ plid }) => plid) }], 0, true);
    if (!this.control.beforeRollingStart)
      this.publishAndNote({ kind: 'start', timeMs, about: grid.slice(0, 1) }, 'start');
  }

  #contact({ plids, closingSpeed, timeMs, point }: GameEventOf<'contact'>, atMs: number, live: boolean): void {
    this.#contactsReported = true;
    const [a, b] = plids.map((plid) => this.motionTracker.at(plid));
    // Its own time is the better one, unless it is on another clock. During a seek, InSim 9's can be whole wraps out.
    const ownMs = timeMs + Math.round((atMs - timeMs) / CONTACT_CLOCK_WRAP_MS) * CONTACT_CLOCK_WRAP_MS;
    const believed = Math.abs(ownMs - atMs) < (live ? 2000 : 120_000);
    if (!a || !b || a === b || this.ledger.ended) return;
    const draft = contactOf(a, b, closingSpeed, believed ? ownMs : atMs);
    if (live) this.publishAndNote(draft);
    else this.publisher.publish({ ...draft, point }, false);
  }

  #fromLedger(draft: EventDraft, key: string): void {
    const { eventMode } = this.rewindable;
    const beforeStart = draft.kind === 'retirement' && !this.started;
    if (eventMode === 'drop' || beforeStart || draft.about[0]?.official) return;
    const live = eventMode === 'announce';
    if (draft.kind === 'finish') return this.finishes.onFinish(draft, live);
    if (draft.kind === 'penalty' && draft.reason === 'speeding')
      this.publisher.publish({ kind: 'speeding', timeMs: draft.timeMs, about: draft.about }, live);
    this.publisher.publish(draft, live, key);
  }

  #newDetectors(): EventDetectors {
    return new EventDetectors((draft) => this.rewindable.wasWatched(this.nowMs) || this.publishAndNote(draft));
  }

  #interrupt(): void {
    this.motionTracker.interrupt();
    this.start.interrupt();
    this.control.interrupt();
    this.detectors = this.#newDetectors();
  }

  #classifier(): (entrant: Entrant) => string {
    const { ledger } = this;
    const { version, all } = ledger.entries;
    if (this.#classes?.ledger !== ledger || this.#classes.version !== version) {
      this.#classes = { ledger, version, of: classifier(all, this.context.names, this.context.settings.classesBy) };
    }
    return this.#classes.of;
  }

  #syncEntrants(): void {
    const classOf = this.#classifier();
    if (this.#syncedFor === this.#classes) return;
    this.#syncedFor = this.#classes;
    this.motionTracker.setEntrants(this.ledger.entries.all);
    for (const motion of this.motions) motion.className = classOf(motion.entrant);
  }

  #newId(key: string): string {
    const id = this.context.newId();
    this.#ids.set(key, id);
    if (this.#ids.size > 10_000) this.#ids.delete(this.#ids.keys().next().value ?? '');
    return id;
  }
}
