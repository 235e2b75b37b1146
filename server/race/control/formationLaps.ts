import type { ControlNote } from '../../../shared/game/notes';
import { modulo } from '../../../shared/maths';
import type { CarMotion } from '../motion/carMotion';
import type { SessionState } from '../sessionState';

/** The clock goes back by less than this when it is corrected. */
export const REWIND_MS = 3000;
/** The share of a lap by which a new leader can be behind the old one. Any other change is a drive forwards. */
const SETBACK = 0.25;

/** Begins and ends the league's formation laps. */
export class FormationLaps {
  /** How far the leader has really driven. A reset of the game's lap count does not change it, nor does a break. */
  #driven: { laps: number; progress: number; atMs: number } | undefined;

  constructor(private readonly session: Pick<SessionState, 'ledger' | 'motions' | 'racing' | 'context'>) {}

  /** The league has them, and nothing has been called yet. */
  get due(): boolean {
    const { racing, ledger, motions, context } = this.session;
    const leaderLaps = motions[0]?.entrant.laps ?? 0;
    return racing && !ledger.ended && !ledger.control.called && leaderLaps < context.settings.formationLaps;
  }

  /** The call to make now, if any. */
  call(nowMs: number): ControlNote | undefined {
    if (this.due) return { type: 'control', state: 'formation', automatic: true };
    const { ledger, motions, context } = this.session;
    const { beforeStart, state } = ledger.control;
    const { formationLaps } = context.settings;
    const [leader] = motions;
    if (!leader || state !== 'formation' || !beforeStart || (beforeStart === 'called' && formationLaps === 0)) {
      return undefined;
    }
    const { laps, history } = leader.entrant;
    if (Math.max(laps, this.#lapsDriven(leader, nowMs)) < formationLaps) return undefined;
    if (laps <= formationLaps) return { type: 'control', state: 'green' };
    return {
      type: 'control',
      state: 'green',
      sinceMs: history.find(({ lap }) => lap === formationLaps)?.endedAtMs ?? 0,
    };
  }

  #lapsDriven({ located, progress }: CarMotion, nowMs: number): number {
    if (this.#driven && nowMs < this.#driven.atMs - REWIND_MS) this.#driven = undefined;
    if (!located) return this.#driven?.laps ?? 0;
    const before = this.#driven ?? { laps: progress, progress };
    const laps = before.laps + modulo(progress - before.progress + SETBACK, 1) - SETBACK;
    this.#driven = { laps, progress, atMs: nowMs };
    return laps;
  }
}
