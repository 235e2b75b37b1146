import type { CarPosition, GameEvent, GameEventOf, GameState } from '../../shared/game/events';
import { Clock } from './clock/clock';
import { Hold } from './clock/hold';
import type { Heat } from './heat';
import { isTiming, type Fact } from './ledger/facts';
import { carriesOn, missedFacts } from './ledger/statements';
import { Paddock } from './paddock';
import { isInGarage, NO_SESSION, sameFormat, type Format, type Frame, type Jump } from './types';

/** Cars' trails gain nothing from sets that are closer together than this. */
const STEP_MS = 45;
/** How much play to wait through for the game to say what time it is. */
const PATIENCE_MS = { live: 5000, replay: 600_000 };
/** A live game's clock only goes back this far, or to below this, when it starts again. */
const RESTART_MS = 3000;
/** Higher request ids are questions, which move nothing. */
const LAST_SEEK_ID = 200;
/** How far the count may stray beyond whole sets before it is taken for a jump. */
const SLACK_MS = 100;
/** This many timing packets in a row that differ from what was heard before are another race. */
const CONTRADICTIONS = 3;

export interface FollowerHost {
  /** `replacing` is the session that is about to be dropped. */
  newHeat(format: Format, replacing: Heat | undefined): Heat;
  frame(frame: Frame): void;
  jumped(jump: Jump): void;
  /** False if the question cannot be put. */
  ask(about: 'time' | 'everything'): boolean;
}

/**
 * Follows one source: which session it is in and at what moment, through restarts, seeks and a link that drops.
 *
 * Facts normally go straight to the heat. While the time is in doubt (a new link, or cars that are suddenly elsewhere)
 * they wait in the hold. The game's clock then tells whether there was a jump, the hold is released, and a resync
 * supplies what the jump passed over.
 */
export class Follower {
  readonly clock = new Clock();
  heat: Heat;
  linked = true;

  readonly #paddock = new Paddock();
  readonly #hold = new Hold();
  #state: GameState | undefined;
  #replayName = '';
  /** From a new connection until its resync has shown whether the session is the same. */
  #relinked = false;
  #resync: 'none' | 'asked' | 'wantedAgain' = 'none';
  #positions: readonly CarPosition[] = [];
  #steppedAtMs = -Infinity;
  #frameMs = 0;

  constructor(private readonly host: FollowerHost) {
    this.heat = host.newHeat(NO_SESSION, undefined);
  }

  /** In the menus the game's clock says nothing about the session that stays on show. */
  get idle(): boolean {
    return this.heat.format.kind !== 'none' && (this.#state?.inGame === false || this.#endedLive);
  }

  get #inReplay(): boolean {
    return this.#replayName !== '';
  }

  /** A replay can go back to before its end. */
  get #endedLive(): boolean {
    return this.heat.ledger.ended && !this.#inReplay;
  }

  /** False if nothing but the time has changed. */
  apply(event: GameEvent): boolean {
    switch (event.type) {
      case 'positions':
        return this.#takePositions(event);
      case 'time':
        return !this.idle && this.#takeTime(event.timeMs);
      case 'connected':
        this.clock.intervalMs = Math.max(1, event.intervalMs);
        this.#state = undefined;
        this.#resync = 'none';
        this.linked = this.#relinked = true;
        this.#hold.lose(this.clock.timeMs);
        break;
      case 'disconnected':
        this.linked = false;
        this.#paddock.abandonSync();
        if (!this.#hold.inDoubt) this.#release();
        break;
      case 'syncing':
        this.#paddock.beginSync();
        this.#positions = [];
        break;
      case 'synced':
        this.#synced();
        break;
      case 'state':
        this.#takeState(event);
        break;
      case 'replay':
        if (event.error <= 1) this.#takeReplay(event);
        break;
      case 'sessionStart':
        if (event.requested) this.#takeStatedStart(event);
        else this.#takeHeardStart(event);
        break;
      case 'flag':
        if (event.on) this.heat.flags.set(event.plid, event.flag);
        else if (this.heat.flags.get(event.plid) === event.flag) this.heat.flags.delete(event.plid);
        break;
      case 'objectHit':
      case 'trackLimits':
        if (!('cause' in event) || event.cause !== 'speeding') this.heat.knock(event.plid);
        break;
      default:
        for (const fact of this.#paddock.translate(event)) this.#hear(fact);
    }
    return true;
  }

  #takePositions({ cars, requested }: GameEventOf<'positions'>): boolean {
    const { clock, heat } = this;
    const hold = this.#hold;
    const beforeMs = clock.timeMs;
    if (requested) clock.glimpse(cars);
    else if (!clock.count(cars)) this.#doubtTime(beforeMs);
    const nowMs = clock.timeMs;
    this.#positions = cars;
    this.#sendFrame(cars, nowMs);

    if (hold.inDoubt) {
      if (!requested) hold.seeSet(nowMs);
      if (hold.waitedMs(nowMs) < (this.#inReplay ? PATIENCE_MS.replay : PATIENCE_MS.live)) return false;
    }
    const released = !hold.isEmpty;
    if (released) this.#release();
    const sinceMs = Math.abs(nowMs - this.#steppedAtMs);
    if (!heat.field.fresh && sinceMs < (requested ? 1000 : STEP_MS)) return released;
    this.#step();
    return true;
  }

  /** Frames go back in time for a seek, but not for a correction of the clock. */
  #sendFrame(cars: readonly CarPosition[], nowMs: number): void {
    const { scenery } = this.#paddock;
    const shown = (car: CarPosition): boolean => !isInGarage(car) && (scenery.size === 0 || !scenery.has(car.plid));
    const rewound = this.#frameMs - nowMs > this.clock.stepMs + SLACK_MS;
    this.#frameMs = rewound ? nowMs : Math.max(this.#frameMs, nowMs);
    this.host.frame({ timeMs: this.#frameMs, cars: cars.every(shown) ? cars : cars.filter(shown) });
  }

  #step(): void {
    this.#steppedAtMs = this.clock.timeMs;
    if (!this.heat.ledger.ended) this.heat.step(this.#positions, this.clock.timeMs, this.clock.phaseMs);
  }

  #doubtTime(knownMs: number): void {
    if (!this.#hold.inDoubt) this.host.ask('time');
    this.#hold.lose(knownMs);
  }

  #takeTime(timeMs: number): boolean {
    const { clock } = this;
    const hold = this.#hold;
    if (this.#showsJump(timeMs)) {
      const { playing } = hold;
      hold.land(clock.timeMs, timeMs);
      clock.moveTo(timeMs, playing);
    } else clock.tell(timeMs);
    if (hold.isEmpty || (this.#relinked && this.#paddock.syncing)) return false;
    this.#release();
    return true;
  }

  /** Once a jump is suspected, a smaller difference proves it. */
  #showsJump(timeMs: number): boolean {
    const { clock } = this;
    const { inDoubt, jump, retold } = this.#hold;
    if (!inDoubt || jump) return clock.contradicts(timeMs);
    return retold || Math.abs(timeMs - clock.timeMs) > clock.stepMs + SLACK_MS;
  }

  /** In a replay, facts wait for the next set or reading of the clock, which shows whether a seek sent them. */
  #hear(fact: Fact): void {
    const { clock, heat } = this;
    const hold = this.#hold;
    if (hold.isEmpty && !this.#inReplay) return this.#deliver(fact, clock.timeMs);
    hold.add(fact, clock.timeMs);
    // At a great speed the game's answer can be long in coming, and a lap packet tells the time too.
    const zeroMs = heat.zero.atMs;
    if (isTiming(fact) && zeroMs !== undefined && hold.playing && !hold.jump && !this.#relinked) {
      const countedMs = clock.timeMs;
      clock.moveJustBefore(zeroMs + fact.totalMs);
      if (hold.retold || Math.abs(clock.timeMs - countedMs) > 2 * clock.stepMs + SLACK_MS)
        hold.land(countedMs, clock.timeMs);
      this.#release();
    }
  }

  #deliver(fact: Fact, atMs: number): void {
    const { clock, heat } = this;
    const trueMs =
      heat.racing && isTiming(fact) ? heat.zero.hear(fact.plid, fact.totalMs, atMs, clock.stepMs) : undefined;
    if (trueMs !== undefined) clock.reach(trueMs - clock.stepMs);
    heat.hear(fact, atMs, clock.stepMs);
    if (heat.records.contradictions >= CONTRADICTIONS) this.#begin(heat.format);
  }

  #release(): void {
    const { jump, burst, retold, news } = this.#hold.release();
    if (jump) this.#arrive(jump, burst, retold);
    for (const { fact, atMs } of news) this.#deliver(fact, Math.max(0, atMs));
  }

  #arrive(jump: Jump, burst: Fact[], retold: boolean): void {
    const { heat } = this;
    if (this.idle) return this.clock.moveTo(jump.fromMs);
    const wentBack = jump.toMs < jump.fromMs - RESTART_MS && (this.#relinked || jump.toMs < RESTART_MS);
    if (wentBack && !this.#inReplay && heat.ledger.underWay) return this.#begin(heat.format);
    heat.seek(jump, burst, retold);
    if (heat.synced || heat.ledger.underWay) this.host.jumped(jump);
    if (!this.#relinked) this.#askEverything();
  }

  #askEverything(): void {
    if (this.#resync !== 'none') this.#resync = 'wantedAgain';
    else if (this.host.ask('everything')) this.#resync = 'asked';
  }

  #takeState(state: GameState): void {
    const before = this.#state;
    this.#state = state;
    this.clock.follow(state);
    if (this.#paddock.syncing || !before) return;
    if (state.paused && !before.paused) this.host.ask('time');
    const returned = state.inGame && !before.inGame;
    if (!returned && (state.kind === 'none' || state.track === before.track)) return;
    // The game may be somewhere else now, just as after the link was down.
    this.#relinked = true;
    this.#hold.lose(this.clock.timeMs);
    this.#askEverything();
  }

  #takeReplay({ name, requestId }: GameEventOf<'replay'>): void {
    const another = name !== this.#replayName && this.heat.synced && !this.idle;
    this.#replayName = name;
    if (another) this.#begin(this.heat.format);
    if (requestId <= LAST_SEEK_ID) this.#doubtTime(this.clock.timeMs);
  }

  /** A start that was heard stands. And between sessions the game still answers, with the last one's settings. */
  #takeStatedStart(start: GameEventOf<'sessionStart'>): void {
    const { format } = this.heat;
    const maybeMissed = this.#relinked || this.#inReplay || format.kind === 'none';
    const differs = !sameFormat(start, format) || start.nodes !== format.nodes || this.#endedLive;
    if (maybeMissed && differs && this.#state?.kind !== 'none') this.#begin(start);
  }

  /** A replay that goes back may announce its own start again. */
  #takeHeardStart(start: GameEventOf<'sessionStart'>): void {
    if (this.#inReplay && sameFormat(start, this.heat.format)) {
      this.#doubtTime(this.clock.timeMs);
      return this.#hold.retell();
    }
    this.#relinked = false;
    this.#begin(start, true);
    this.clock.moveTo(0);
    if (this.#inReplay) this.#doubtTime(0);
  }

  #begin(format: Format, fromItsStart = false): void {
    const before = this.heat;
    const heat = (this.heat = this.host.newHeat(format, before));
    if (fromItsStart) this.#hold.release();
    // What was heard before the game said which session this is belongs to it.
    const early = before.format.kind === 'none' && !fromItsStart ? before.records.past : [];
    for (const entry of early) heat.records.add(entry, 'quiet');
    if (this.#paddock.syncing && !fromItsStart && !before.ledger.ended) return;
    if (fromItsStart || !this.#paddock.syncing) heat.state(this.#paddock.opening(fromItsStart), 0, true);
    this.#askEverything();
  }

  #synced(): void {
    const paddock = this.#paddock;
    const state = this.#state;
    if (this.#relinked && state && state.kind !== 'none' && this.heat.format.kind === 'none')
      this.#begin({ ...NO_SESSION, ...state });
    const statements = paddock.endSync();
    if (this.#relinked && this.#isAnotherSession()) this.#begin(this.heat.format);
    if (this.#relinked) this.#release();
    this.#relinked = false;

    // A seek that came in the middle of the answers is followed by another resync.
    if (!this.idle && !this.#hold.inDoubt) {
      this.#release();
      this.#reconcile(statements);
    }
    const again = this.#resync === 'wantedAgain';
    this.#resync = 'none';
    if (again) this.#askEverything();
  }

  /** The format is the same, so only the cars can tell. */
  #isAnotherSession(): boolean {
    const { ledger, racing } = this.heat;
    if (!ledger.underWay || this.idle) return false;
    const rewound = this.#inReplay && (this.#hold.jump !== undefined || this.#hold.retold);
    return !carriesOn(ledger.entries, this.#paddock.cars(), this.#positions, racing && !rewound);
  }

  #reconcile(statements: Fact[]): void {
    const { heat, clock } = this;
    const missed = missedFacts(heat.ledger.entries, this.#paddock.cars(), this.#positions, !heat.synced);
    const fromStart = (fact: Fact): boolean =>
      fact.type === 'grid' || fact.type === 'absent' || (fact.type === 'car' && !fact.lateStart && !heat.synced);
    for (const fact of [...missed, ...statements])
      heat.state([fact], fromStart(fact) ? 0 : clock.timeMs, fact.type === 'absent');
    heat.synced = true;
    if (this.#positions.length > 0) this.#step();
  }
}
