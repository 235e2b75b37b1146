import type { Pose } from '../../../shared/camera/pose';
import type { GameState } from '../../../shared/game/events';
import type { Instruction } from '../../../shared/game/instructions';
import type { View } from '../../../shared/game/terms';

export type ViewState = Pick<GameState, 'freeView' | 'viewPlid' | 'view'>;

const FIELDS = ['freeView', 'viewPlid', 'view'] as const;
/** A change that the game has not confirmed by then is taken not to have happened. */
const ECHO_MS = 3000;
/** After the operator has taken over, packets that were already on their way can undo that for this long. */
const IN_FLIGHT_MS = 700;
/** Outside free view the game ignores the pose in a packet. */
const ANY_POSE: Pose = { position: { x: 0, y: 0, z: 1000 }, heading: 0, pitch: 0, roll: 0, fov: 60 };

/**
 * Sets the game's camera mode, car and view, and tells the game's confirmations from the operator's own changes. It
 * goes by what changed and the order of sending, so a late confirmation does not mislead it.
 */
export class GameView {
  state: ViewState | undefined;
  #awaited: { field: keyof ViewState; value: unknown; sentAtMs: number }[] = [];
  #lastPose = ANY_POSE;
  #lastFree: { atMs: number; plid: number | undefined } | undefined;
  #protected: ViewState | undefined;

  constructor(
    private readonly send: (instruction: Instruction) => void,
    private readonly now: () => number,
  ) {}

  /** As it will be once the game has done all that it was told. */
  expected<Field extends keyof ViewState>(field: Field): ViewState[Field] | undefined {
    const awaited = this.#awaited.findLast((one) => one.field === field && this.now() - one.sentAtMs < ECHO_MS);
    return awaited ? (awaited.value as ViewState[Field]) : this.state?.[field];
  }

  free(pose: Pose, plid: number | undefined, moveMs: number): void {
    this.#expect({ freeView: true, viewPlid: plid });
    this.#lastPose = pose;
    this.#lastFree = { atMs: this.now(), plid };
    this.#protected = undefined;
    this.send({ type: 'freeCamera', pose, plid, moveMs });
  }

  /** What is left out stays as it is. */
  inGame(plid?: number, view?: View): void {
    const leaving = this.expected('freeView') === true;
    this.#expect({ freeView: false, viewPlid: plid, view });
    this.#protected = undefined;
    if (leaving) {
      const modes = { freeView: false, following: false, overridden: false };
      const camera = { ...modes, pose: this.#lastPose, viewPlid: plid ?? 255, view: view ?? null };
      this.send({ type: 'restoreCamera', camera });
    }
    if (plid !== undefined || view) this.send({ type: 'view', plid, view });
  }

  /** Returns the fields that the operator changed. */
  onState(state: ViewState): (keyof ViewState)[] {
    const before = this.state;
    this.state = { freeView: state.freeView, viewPlid: state.viewPlid, view: state.view };
    this.#awaited = this.#awaited.filter(({ sentAtMs }) => this.now() - sentAtMs < ECHO_MS);
    const changed = FIELDS.filter((field) => before && before[field] !== state[field] && !this.#isEcho(field, state));
    const chosen = this.#protected;
    const last = this.#lastFree;
    const inFlight = last !== undefined && this.now() - last.atMs < IN_FLIGHT_MS;
    const ours = (field: keyof ViewState): boolean =>
      field === 'freeView' ? state.freeView : field === 'viewPlid' && state.viewPlid === last?.plid;
    if (changed.length === 0) return changed;
    if (chosen && inFlight && changed.every(ours)) {
      this.#restore(chosen);
      return [];
    }
    this.#protected = inFlight ? this.state : undefined;
    return changed;
  }

  forget(): void {
    this.state = undefined;
    this.abandon();
  }

  /** What was sent will not be confirmed, and need not be undone. */
  abandon(): void {
    this.#protected = this.#lastFree = undefined;
    this.#awaited = [];
  }

  /** The latest change was the game's own, so packets that were on their way may undo it. */
  unprotect(): void {
    this.#protected = undefined;
  }

  #restore(chosen: ViewState): void {
    if (chosen.freeView) {
      this.#expect({ viewPlid: chosen.viewPlid });
      this.send({ type: 'view', plid: chosen.viewPlid });
    } else this.inGame(chosen.viewPlid, chosen.view ?? undefined);
    this.#protected = chosen;
  }

  #expect(change: Partial<ViewState>): void {
    for (const field of FIELDS) {
      const value = change[field];
      if (value === undefined || value === this.expected(field)) continue;
      this.#awaited = [...this.#awaited.slice(-200), { field, value, sentAtMs: this.now() }];
    }
  }

  /** The game may skip values, so those sent before the one that it confirms are no longer awaited either. */
  #isEcho(field: keyof ViewState, state: ViewState): boolean {
    const at = this.#awaited.findIndex((one) => one.field === field && one.value === state[field]);
    this.#awaited = this.#awaited.filter((one, index) => one.field !== field || (at >= 0 && index > at));
    return at >= 0;
  }
}
