import type { CarPosition } from '../../../shared/game/events';
import type { ControlNote } from '../../../shared/game/notes';
import type { ControlState } from '../../../shared/game/terms';
import { modulo } from '../../../shared/maths';
import type { CarMotion } from '../motion/carMotion';
import type { SessionState } from '../sessionState';
import { length } from '../types';
import { FieldWatcher, isSlow } from './fieldWatcher';

/** For this long after the lights, a slow field is only getting going or squeezing through the first corner. */
const STARTING_MS = 20_000;
/** A car that stands this near another, both on the road, is taken to be queueing for this long. */
const QUEUE = { metres: 40, asideM: 8, speed: 5, ms: 20_000 };

type Session = Pick<
  SessionState,
  'ledger' | 'motions' | 'racing' | 'started' | 'context' | 'detectors' | 'lightsOutMs'
>;

/** Whether a session is being raced: by what race control has called, the league's formation laps, and the cars. */
export class RaceControl {
  #watcher = new FieldWatcher();
  /** When the cars last began to race again with no call from anyone. */
  #resumedAtMs: number | undefined;
  /** How far the leader has really driven. A reset of the game's lap count does not change it. */
  #driven: { laps: number; progress: number } | undefined;

  constructor(private readonly session: Session) {}

  get state(): ControlState {
    return this.#formationIsDue ? 'formation' : this.session.ledger.control.state;
  }

  get suspected(): ControlState | null {
    return this.#over ? null : this.#watcher.suspicion(this.state, this.#leaderLaps === 0);
  }

  get neutralised(): boolean {
    return this.state !== 'green' || (this.suspected ?? 'green') !== 'green';
  }

  get beforeRollingStart(): boolean {
    return this.#formationIsDue || this.session.ledger.control.beforeStart !== undefined;
  }

  /** When racing last began again. */
  get greenAtMs(): number | undefined {
    const times = [this.session.ledger.control.greenAtMs, this.#resumedAtMs].filter((ms) => ms !== undefined);
    return times.length === 0 || this.neutralised ? undefined : Math.max(...times);
  }

  /** Gaps can be measured back to this time. */
  get racingSinceMs(): number {
    return this.neutralised ? Infinity : (this.greenAtMs ?? -Infinity);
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
    return this.#formationCall();
  }

  /** Somebody has said what the state is, which goes before what the cars show. */
  onCall(nowMs: number): void {
    if (this.state === 'green' && this.neutralised) this.#resumedAtMs = nowMs;
    this.#watcher.overrule();
  }

  /** How long a car that has not crashed may stand before it "has stopped". Undefined for the usual time. */
  standingAllowanceMs(motion: CarMotion): number | undefined {
    if (this.state === 'redFlag' || this.#watcher.latest === 'parked') return Infinity;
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
    this.#resumedAtMs = this.#driven = undefined;
  }

  get #leaderLaps(): number {
    return this.session.motions[0]?.entrant.laps ?? 0;
  }

  get #over(): boolean {
    const { ledger, motions } = this.session;
    return ledger.ended || motions[0]?.entrant.finished === true;
  }

  get #formationIsDue(): boolean {
    const { racing, ledger, context } = this.session;
    return racing && !ledger.ended && !ledger.control.called && this.#leaderLaps < context.settings.formationLaps;
  }

  #formationCall(): ControlNote | undefined {
    if (this.#formationIsDue) return { type: 'control', state: 'formation', automatic: true };
    const { ledger, motions, context } = this.session;
    const { beforeStart, state } = ledger.control;
    const { formationLaps } = context.settings;
    const [leader] = motions;
    if (!leader || state !== 'formation' || !beforeStart || (beforeStart === 'called' && formationLaps === 0)) {
      return undefined;
    }
    const { laps, history } = leader.entrant;
    if (Math.max(laps, this.#lapsDriven(leader)) < formationLaps) return undefined;
    if (laps <= formationLaps) return { type: 'control', state: 'green' };
    return {
      type: 'control',
      state: 'green',
      sinceMs: history.find(({ lap }) => lap === formationLaps)?.endedAtMs ?? 0,
    };
  }

  #lapsDriven({ located, progress }: CarMotion): number {
    if (!located) return this.#driven?.laps ?? 0;
    const before = this.#driven ?? { laps: progress, progress };
    this.#driven = { laps: before.laps + modulo(progress - before.progress + 0.5, 1) - 0.5, progress };
    return this.#driven.laps;
  }
}
