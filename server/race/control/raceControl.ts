import type { CarPosition } from '../../../shared/game/events';
import type { ControlNote } from '../../../shared/game/notes';
import type { ControlState } from '../../../shared/game/terms';
import type { CarMotion } from '../motion/carMotion';
import type { SessionState } from '../sessionState';
import { length } from '../types';
import { FieldWatcher, isSlow } from './fieldWatcher';
import { FormationLaps, REWIND_MS } from './formationLaps';

/** For this long after the lights, a slow field is only getting going or squeezing through the first corner. */
const STARTING_MS = 20_000;
/** A car that stands this near another, both on the road, is taken to be queueing for this long. */
const QUEUE = { metres: 40, asideM: 8, speed: 5, ms: 20_000 };
/** How long a field can take to park, or to get going again. */
const PARKING_MS = 30_000;

type Session = Pick<SessionState, 'ledger' | 'motions' | 'racing' | 'context' | 'detectors' | 'lightsOutMs'>;

/** Whether a session is being raced: by what race control has called, the league's formation laps, and the cars. */
export class RaceControl {
  #watcher = new FieldWatcher();
  /** When the cars last began to race again with no call from anyone. */
  #resumedAtMs: number | undefined;
  /** When the field was last seen not to be racing. It lasts through a break, as the times behind the gaps do. */
  #haltedAtMs = -Infinity;
  #halted = false;
  #parkedAtMs = -Infinity;
  readonly #formation: FormationLaps;

  constructor(private readonly session: Session) {
    this.#formation = new FormationLaps(session);
  }

  /** A flag ends with its session, since nobody can take it in from the lobby. */
  get state(): ControlState {
    const { ended, control } = this.session.ledger;
    return ended ? 'green' : this.#formation.due ? 'formation' : control.state;
  }

  /** The safety car is coming in. */
  get ending(): boolean {
    return this.state !== 'green' && this.session.ledger.control.ending;
  }

  get suspected(): ControlState | null {
    return this.#over ? null : this.#watcher.suspicion(this.state, this.#leaderLaps === 0);
  }

  get neutralised(): boolean {
    return this.state !== 'green' || (this.suspected ?? 'green') !== 'green';
  }

  get beforeRollingStart(): boolean {
    return this.#formation.due || this.session.ledger.control.beforeStart !== undefined;
  }

  /** When racing last began again. */
  get greenAtMs(): number | undefined {
    const times = [this.session.ledger.control.greenAtMs, this.#resumedAtMs].filter((ms) => ms !== undefined);
    return times.length === 0 || this.neutralised ? undefined : Math.max(...times);
  }

  /** Gaps can be measured back to this time. */
  get racingSinceMs(): number {
    if (this.neutralised || this.#parked || this.session.ledger.control.state !== 'green') return Infinity;
    return Math.max(this.greenAtMs ?? -Infinity, this.#haltedAtMs);
  }

  /** Most of the field is slow at this moment, so one slow car is no news. It is true sooner than `neutralised`. */
  get fieldIsSlow(): boolean {
    return isSlow(this.#watcher.latest);
  }

  /** Returns the call that the league's formation laps make now, if any. */
  update(cars: readonly CarPosition[], nowMs: number): ControlNote | undefined {
    const { ledger, motions, detectors, lightsOutMs } = this.session;
    const wasNeutralised = this.neutralised;
    const officials = ledger.entries.officials.filter(({ status }) => status === 'running');
    this.#watcher.update(
      {
        motions,
        officials: cars.filter((car) => officials.some(({ plid }) => plid === car.plid)),
        starting: lightsOutMs === undefined ? !ledger.underWay : nowMs - lightsOutMs < STARTING_MS,
        crashed: (motion) => detectors.incidents.crashed(motion),
      },
      nowMs,
    );
    if (wasNeutralised && !this.neutralised) this.#resumedAtMs = nowMs;
    if (nowMs < this.#haltedAtMs - REWIND_MS) this.#haltedAtMs = this.#parkedAtMs = -Infinity;
    // Across a break, it may have stood until just now.
    else if (this.#halted) this.#haltedAtMs = nowMs;
    this.#halted = this.#parked || (this.state === 'green' && this.neutralised);
    if (this.#halted) this.#haltedAtMs = nowMs;
    if (this.#parked) this.#parkedAtMs = nowMs;
    return this.#formation.call(nowMs);
  }

  /** The operator's call. If it is the state on offer, it counts from when the field slowed. */
  callFor(state: ControlState, nowMs: number): ControlNote {
    if (state === 'green' || state !== this.suspected) return { type: 'control', state };
    const sinceMs = Math.max(this.#watcher.sinceMs, this.session.ledger.control.greenAtMs ?? -Infinity);
    return { type: 'control', state, lateByMs: Math.max(0, nowMs - sinceMs) };
  }

  /** Somebody has said what the state is, which goes before what the cars show. */
  onCall(nowMs: number): void {
    if (this.state === 'green' && this.neutralised) this.#resumedAtMs = nowMs;
    this.#watcher.overrule();
  }

  /** How long a car that has not crashed may stand before it "has stopped". Undefined for the usual time. */
  standingAllowanceMs(motion: CarMotion, nowMs: number): number | undefined {
    if (this.state === 'redFlag' || this.#watcher.latest === 'parked') return Infinity;
    if (nowMs - this.#parkedAtMs < PARKING_MS) return QUEUE.ms;
    const queues = (one: CarMotion): boolean =>
      (one.sample?.speed ?? Infinity) < QUEUE.speed && one.aside < QUEUE.asideM && one.entrant.status === 'running';
    if (!queues(motion)) return undefined;
    const near = (other: CarMotion): boolean => length(other.x - motion.x, other.y - motion.y) < QUEUE.metres;
    if (!this.session.motions.some((other) => other !== motion && queues(other) && near(other))) return undefined;
    return this.neutralised ? Infinity : QUEUE.ms;
  }

  /** After a seek or a gap in the positions. */
  interrupt(): void {
    this.#watcher = new FieldWatcher();
    this.#resumedAtMs = undefined;
  }

  get #parked(): boolean {
    return this.#watcher.latest === 'parked' && !this.#over;
  }

  get #leaderLaps(): number {
    return this.session.motions[0]?.entrant.laps ?? 0;
  }

  get #over(): boolean {
    const { ledger, motions } = this.session;
    return ledger.ended || motions[0]?.entrant.finished === true;
  }
}
