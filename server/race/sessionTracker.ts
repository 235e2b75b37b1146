import type { CarPosition, GameEvent, GameEventOf, GameState } from '../../shared/game/events';
import type { ControlNote } from '../../shared/game/notes';
import { GameClock } from './clock/gameClock';
import { PendingFacts, SLACK_MS } from './clock/pendingFacts';
import type { SessionState } from './sessionState';
import { isTiming, type Fact } from './ledger/facts';
import { PlayerRegistry } from './playerRegistry';
import { catchUp, fitsStart, isAnotherSession, isOwnStart } from './sessionIdentity';
import { applyTrackReport } from './trackReports';
import { isInGarage, NO_SESSION, type Format, type Frame, type Jump } from './types';

/** Gaps gain nothing from sets that are closer together than this. */
export const STEP_MS = 45;
/** How long to wait, in game time, for the game to say what time it is. */
const PATIENCE_MS = { live: 5000, replay: 600_000 };
/** A live game's clock only goes back this far, or to below this, when it starts again. */
const RESTART_MS = 3000;
/** This many timing packets in a row that contradict the log mean another race. */
const CONTRADICTIONS = 3;
const HOUR_MS = 3_600_000;

export interface SessionTrackerHost {
  /** `replacing` is the session that is about to be dropped. */
  newSession(format: Format, replacing: SessionState | undefined): SessionState;
  frame(frame: Frame): void;
  jumped(jump: Jump): void;
  /** False if the game cannot be asked. */
  ask(about: 'time' | 'everything'): boolean;
}

/**
 * Tracks which session one source is in, and its time, through restarts, seeks and a link that drops.
 *
 * While the time is in doubt (a new link, or cars that are suddenly elsewhere) facts wait in `PendingFacts`. The game's
 * clock then shows whether there was a jump, the facts are released, and a resync supplies what was skipped.
 */
export class SessionTracker {
  readonly clock = new GameClock();
  session: SessionState;
  linked = true;

  readonly #players = new PlayerRegistry();
  readonly #pending = new PendingFacts();
  #state: GameState | undefined;
  /** The latest state, unless a session has started since: only it tells of a new length. */
  #stateInSession: GameState | undefined;
  #replayName = '';
  #hostName: string | undefined;
  /** The host changed in the middle of a resync's answers. */
  #syncSpoilt = false;
  /** From a new connection until its resync has shown whether the session is the same. */
  #relinked = false;
  #resync: 'none' | 'asked' | 'wantedAgain' = 'none';
  #positions: readonly CarPosition[] = [];
  #steppedAtMs = -Infinity;
  #frameMs = 0;

  constructor(private readonly host: SessionTrackerHost) {
    this.session = host.newSession(NO_SESSION, undefined);
  }

  /** In the menus the game's clock says nothing about the session that stays on show. */
  get idle(): boolean {
    return this.session.format.kind !== 'none' && (this.#state?.inGame === false || this.#endedLive);
  }

  get #inReplay(): boolean {
    return this.#replayName !== '';
  }

  /** A replay can go back to before its end. */
  get #endedLive(): boolean {
    return this.session.ledger.ended && !this.#inReplay;
  }

  get seeking(): boolean {
    return this.#pending.inDoubt;
  }

  get nicknames(): string[] {
    return this.#players.nicknames;
  }

  /** A call by race control. The operator's own does not wait to see whether a seek sent it. */
  onCall(call: ControlNote, byOperator: boolean): void {
    if (byOperator && !this.seeking) this.#deliver(call, this.clock.timeMs);
    else this.#onFact(call);
  }

  /** False if nothing but the time has changed. */
  apply(event: Exclude<GameEvent, { type: 'positions' }>): boolean {
    switch (event.type) {
      case 'time':
        return !this.idle && this.#onTime(event.timeMs);
      case 'connected':
        this.clock.intervalMs = Math.max(1, event.intervalMs);
        this.#state = this.#stateInSession = undefined;
        this.#resync = 'none';
        this.linked = this.#relinked = true;
        this.#pending.beginDoubt(this.clock.timeMs);
        break;
      case 'disconnected':
        this.linked = false;
        this.#players.abandonSync();
        if (!this.#pending.inDoubt) this.#release();
        break;
      case 'syncing':
        this.#players.beginSync();
        this.#syncSpoilt = false;
        this.#positions = [];
        break;
      case 'synced':
        this.#synced();
        break;
      case 'state':
        this.#onState(event);
        break;
      case 'host':
        this.#onHost(event);
        break;
      case 'replay':
        if (!event.failed) this.#takeReplay(event);
        break;
      case 'sessionStart':
        if (event.requested) this.#onRequestedStart(event);
        else this.#onLiveStart(event);
        break;
      case 'flag':
      case 'objectHit':
      case 'trackLimits':
        applyTrackReport(this.session, event, this.seeking ? undefined : this.clock.timeMs);
        break;
      default:
        for (const fact of this.#players.translate(event)) this.#onFact(fact);
        if ((event.type === 'player' || event.type === 'driverSwap') && this.#players.awaitsDriver(event.plid))
          this.#askEverything();
    }
    return true;
  }

  /** As `apply`. */
  onPositions({ cars, requested }: GameEventOf<'positions'>): boolean {
    const { clock, session } = this;
    const pending = this.#pending;
    const beforeMs = clock.timeMs;
    if (requested) clock.onRequestedSet(cars);
    else if (!clock.onSet(cars)) this.#doubtTime(beforeMs);
    const nowMs = clock.timeMs;
    this.#positions = cars;
    this.#sendFrame(cars, nowMs);

    if (pending.inDoubt) {
      if (!requested) pending.onPositions(nowMs);
      if (pending.waitedMs(nowMs) < (this.#inReplay ? PATIENCE_MS.replay : PATIENCE_MS.live)) return false;
    }
    const released = !pending.isEmpty;
    if (released) this.#release();
    const sinceMs = Math.abs(nowMs - this.#steppedAtMs);
    if (!session.motionTracker.fresh && sinceMs < (requested ? 1000 : STEP_MS)) return released;
    this.#step();
    return true;
  }

  /** Frames go back in time for a seek, but not for a correction of the clock. */
  #sendFrame(cars: readonly CarPosition[], nowMs: number): void {
    const { scenery } = this.#players;
    const shown = (car: CarPosition): boolean => !isInGarage(car) && (scenery.size === 0 || !scenery.has(car.plid));
    const rewound = this.#frameMs - nowMs > this.clock.stepMs + SLACK_MS;
    this.#frameMs = rewound ? nowMs : Math.max(this.#frameMs, nowMs);
    this.host.frame({ timeMs: this.#frameMs, cars: cars.every(shown) ? cars : cars.filter(shown) });
  }

  #step(): void {
    this.#steppedAtMs = this.clock.timeMs;
    if (!this.session.ledger.ended) this.session.step(this.#positions, this.clock.timeMs, this.clock.phaseMs);
  }

  #doubtTime(knownMs: number): void {
    if (!this.#pending.inDoubt) this.host.ask('time');
    this.#pending.beginDoubt(knownMs);
  }

  #onTime(timeMs: number): boolean {
    const { clock } = this;
    const pending = this.#pending;
    if (pending.showsJump(clock, timeMs)) {
      const { playing } = pending;
      pending.onJump(clock.timeMs, timeMs);
      clock.moveTo(timeMs, playing);
    } else clock.onTime(timeMs);
    if (pending.isEmpty || (this.#relinked && this.#players.syncing)) return false;
    this.#release();
    return true;
  }

  /** In a replay, facts wait for the next set or reading of the clock, which shows whether a seek sent them. */
  #onFact(fact: Fact): void {
    const { clock, session } = this;
    const pending = this.#pending;
    if (pending.isEmpty && !this.#inReplay) return this.#deliver(fact, clock.timeMs);
    pending.add(fact, clock.timeMs);
    // At high replay speeds the game answers late, and a lap packet also gives the time.
    const zeroMs = session.zero.atMs;
    const unsettled = session.racing && pending.playing && !pending.jump && !this.#relinked;
    if (unsettled && isTiming(fact) && zeroMs !== undefined) {
      const countedMs = clock.timeMs;
      clock.moveJustBefore(zeroMs + fact.totalMs);
      if (pending.restarted || Math.abs(clock.timeMs - countedMs) > 2 * clock.stepMs + SLACK_MS)
        pending.onJump(countedMs, clock.timeMs);
      this.#release();
    }
  }

  #deliver(fact: Fact, atMs: number): void {
    const { clock, session } = this;
    // A qualifying out-lap may have the game's "no time" for its total too.
    const timed =
      isTiming(fact) && (session.racing || (session.format.kind === 'qualifying' && fact.totalMs % HOUR_MS > 0));
    const trueMs = timed ? session.zero.onTiming(fact.plid, fact.totalMs, atMs, clock.stepMs) : undefined;
    if (trueMs !== undefined && session.racing) clock.advanceTo(trueMs - clock.stepMs);
    // The cars of the session before are only taken to be in this one, until the game has listed them.
    const neverIn = fact.type === 'playerLeft' && !session.synced && !session.started;
    session.onFact(neverIn ? { type: 'absent', plid: fact.plid } : fact, atMs, clock.stepMs);
    if (session.rewindable.contradictions >= CONTRADICTIONS) this.#begin(session.format);
  }

  #release(): void {
    const { jump, seekFacts, restarted, liveFacts } = this.#pending.release();
    if (jump) this.#onJump(jump, seekFacts, restarted);
    for (const { fact, atMs } of liveFacts) this.#deliver(fact, Math.max(0, atMs));
  }

  #onJump(jump: Jump, seekFacts: Fact[], restarted: boolean): void {
    const { session } = this;
    if (this.idle) return this.clock.moveTo(jump.fromMs);
    const wentBack = jump.toMs < jump.fromMs - RESTART_MS && (this.#relinked || jump.toMs < RESTART_MS);
    const established = session.ledger.underWay || (this.#relinked && session.synced);
    if (wentBack && !this.#inReplay && established) return this.#begin(session.format);
    session.seek(jump, seekFacts, restarted);
    if (session.synced || session.ledger.underWay) this.host.jumped(jump);
    if (!this.#relinked) this.#askEverything();
  }

  #askEverything(): void {
    if (this.#resync !== 'none') this.#resync = 'wantedAgain';
    else if (this.host.ask('everything')) this.#resync = 'asked';
  }

  #onState(state: GameState): void {
    const before = this.#state;
    this.#state = this.#stateInSession = state;
    this.clock.onState(state);
    // The packet that ends a session is missed if the link is down. Practice has no lobby to tell it by.
    const { format, ledger } = this.session;
    if (state.kind === 'none' && !state.inGame && format.kind !== 'practice' && ledger.underWay) this.#endLive();
    if (this.#players.syncing || !before) return;
    if (state.paused && !before.paused) this.host.ask('time');
    const returned = state.inGame && !before.inGame;
    const elsewhere = state.kind !== 'none' && (state.track !== before.track || before.kind === 'none');
    if (!returned && !elsewhere) return this.#relinked ? undefined : this.session.setLength(state);
    // The game may be somewhere else now, just as after the link was down.
    this.#relinked = true;
    this.#pending.beginDoubt(this.clock.timeMs);
    this.#askEverything();
  }

  #endLive(): void {
    if (!this.#inReplay) this.session.applySilently([{ type: 'sessionEnd' }], this.session.nowMs, true);
  }

  /** Player and connection ids mean nothing on another host. A replay may announce its own again after a seek. */
  #onHost({ name, requested }: GameEventOf<'host'>): void {
    const before = this.#hostName;
    this.#hostName = name;
    if (requested && (name === '' || name === (before ?? name) || this.#inReplay)) return;
    this.#players.forget();
    this.#syncSpoilt = !requested && this.#players.syncing;
    // A question that the old host was asked may never be answered.
    if (!this.#players.syncing) this.#resync = 'none';
    if (this.#inReplay) return this.#askEverything();
    // The result stays on show until another host is joined.
    if (name === '' && this.session.format.kind !== 'none') {
      this.#endLive();
      return this.#askEverything();
    }
    this.#positions = [];
    this.#begin(NO_SESSION, true);
    if (!requested) this.clock.moveTo(0);
    this.#relinked = true;
    this.#pending.beginDoubt(this.clock.timeMs);
  }

  #takeReplay({ name, afterSeek }: GameEventOf<'replay'>): void {
    const another = name !== this.#replayName && this.session.synced && !this.idle;
    this.#replayName = name;
    if (another) this.#begin(this.session.format);
    if (afterSeek) this.#doubtTime(this.clock.timeMs);
  }

  /** A start that was seen live wins. Between sessions the game still answers, with the last one's settings. */
  #onRequestedStart(start: GameEventOf<'sessionStart'>): void {
    const maybeMissed = this.#relinked || this.#inReplay || this.session.format.kind === 'none';
    const differs = !fitsStart(this.session, start) || this.#endedLive;
    if (maybeMissed && differs && this.#state?.kind !== 'none') this.#begin(start);
  }

  #onLiveStart(start: GameEventOf<'sessionStart'>): void {
    this.#stateInSession = undefined;
    if (this.#inReplay && isOwnStart(this.session, start)) {
      this.#doubtTime(this.clock.timeMs);
      return this.#pending.onReplayRestart();
    }
    this.#relinked = false;
    this.#begin(start, true);
    this.clock.moveTo(0);
    if (this.#inReplay) this.#doubtTime(0);
  }

  #begin(format: Format, fromItsStart = false): void {
    const before = this.session;
    const session = (this.session = this.host.newSession(format, before));
    if (fromItsStart) this.#pending.release();
    // Facts that came before the game named the session belong to it.
    const early = before.format.kind === 'none' && !before.synced && !fromItsStart ? before.rewindable.past : [];
    for (const dated of early) session.rewindable.add(dated, 'log');
    if (this.#players.syncing && !fromItsStart && !before.ledger.ended) return;
    if (fromItsStart || !this.#players.syncing) session.applySilently(this.#players.opening(fromItsStart), 0, true);
    this.#askEverything();
  }

  #synced(): void {
    const players = this.#players;
    const state = this.#state;
    if (this.#syncSpoilt) {
      players.abandonSync();
      players.forget();
      this.#resync = 'none';
      return this.#askEverything();
    }
    if (this.#relinked && state && state.kind !== 'none' && this.session.format.kind === 'none')
      this.#begin({ ...NO_SESSION, ...state });
    const statements = players.endSync();
    const listing = { format: state, cars: players.cars(), positions: this.#positions, statements };
    if (this.#relinked && !this.idle && isAnotherSession(this.session, listing, this.#pending, this.#inReplay))
      this.#begin(this.session.format);
    if (this.#relinked) this.#release();
    this.#relinked = false;
    if (this.#stateInSession && !this.idle) this.session.setLength(this.#stateInSession);

    // A seek that came in the middle of the answers is followed by another resync.
    if (!this.idle && !this.#pending.inDoubt) {
      this.#release();
      catchUp(this.session, listing, this.clock.timeMs);
      if (this.#positions.length > 0) this.#step();
    }
    const again = this.#resync === 'wantedAgain';
    this.#resync = 'none';
    if (again) this.#askEverything();
  }
}
