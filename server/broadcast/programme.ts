import { sameShot } from '../../shared/mixer/shots';
import type { Programme, Shot } from '../../shared/protocol/camera';
import { notNow, type Refusal } from '../../shared/refusal';
import { Signal } from '../../shared/signal';
import type { PositionSource } from '../race';
import type { Camera } from './camera/camera';
import type { Review } from './replay/review';

/** Who made a cut. `operatorInGame` is a change of view in LFS itself, and `game` one that nobody asked for. */
export type CutMaker = 'operator' | 'operatorInGame' | 'director' | 'replay' | 'highlights' | 'game';

export interface OnAir extends Omit<Programme, 'by'> {
  by: CutMaker;
}

export interface Take {
  by: 'operator' | 'director' | 'replay' | 'highlights';
  reason?: string;
  /** A move of this length instead of a cut. */
  moveMs?: number;
}

/** How long the director leaves a person's cut on air, in game time. */
const HOLD_MS = 20_000;

/** The one owner of the picture: every cut, hold, review and suspension goes through here. */
export class ProgrammeController {
  readonly changed = new Signal<OnAir>();
  onAir: OnAir = { shot: null, by: 'game', reason: '', sinceMs: 0 };
  /** Game time for which the director must still leave the shot alone. A seek does not use it up. */
  holdLeftMs = 0;
  #previousShot: Shot | null = null;
  #beforeReview: OnAir | undefined;
  #suspended = false;

  /** `positions` count the hold down. A camera that never shows a replay needs no `review`. */
  constructor(
    private readonly camera: Camera,
    positions: PositionSource,
    private readonly review?: Review,
  ) {
    camera.gameTook.on(({ shot, reason, byOperator }) =>
      this.#set(shot, byOperator ? 'operatorInGame' : 'game', reason),
    );
    camera.sessionChanged.on(() => this.endHold());
    let countedMs = 0;
    positions.jumped.on(({ toMs }) => (countedMs = toMs));
    positions.frames.on(({ timeMs }) => {
      if (timeMs > countedMs) this.holdLeftMs = Math.max(0, this.holdLeftMs - (timeMs - countedMs));
      countedMs = timeMs;
    });
  }

  /** As pages and other programs see it. */
  get state(): Programme {
    const { by } = this.onAir;
    return { ...this.onAir, by: by === 'operatorInGame' ? 'game' : by === 'highlights' ? 'replay' : by };
  }

  get reviewing(): boolean {
    return this.review?.reviewing ?? false;
  }

  get directorMayCut(): boolean {
    return this.holdLeftMs === 0 && !this.#suspended && !this.reviewing;
  }

  /** A plan also repeats its shots after a rewind, unless somebody has chosen a shot for the review. */
  get planMayCut(): boolean {
    return this.directorMayCut || (this.onAir.by === 'director' && !this.#suspended && !this.review?.origin);
  }

  assertNotSuspended(): void {
    if (this.#suspended) throw notNow('A check, a scan or the highlights have the camera. Wait for that to end.');
  }

  /** Why the shot cannot be taken now, or undefined if it can. */
  refusal(shot: Shot): Refusal | undefined {
    return this.camera.refusal(shot);
  }

  /** Puts a shot on air, or throws what `refusal` gives. A cut has been sent by the time it returns. */
  take(wanted: Shot, { by, reason = '', moveMs = 0 }: Take = { by: 'operator' }): void {
    const { shot, cut } = this.camera.play(wanted, moveMs);
    this.#set(shot, by, reason, cut ? undefined : this.onAir.sinceMs);
  }

  takeIfPossible(shot: Shot, take: Take): boolean {
    if (this.refusal(shot)) return false;
    this.take(shot, take);
    return true;
  }

  cutBack(): void {
    if (!this.#previousShot) throw notNow('No other shot has been on air yet.');
    this.take(this.#previousShot);
  }

  /** Hands the camera back to the game. */
  release(): void {
    this.camera.release();
  }

  endHold(): void {
    this.holdLeftMs = 0;
  }

  /** For another source, whose cars are not those of any earlier shot. */
  forgetPreviousShot(): void {
    this.#previousShot = null;
  }

  /** Runs a jump in the replay. However many follow, `endReview` brings back the shot from before the first. */
  async startReview(toMs: number, eventId: string | null, jump: () => Promise<void>): Promise<void> {
    if (!this.review?.origin) this.#beforeReview = this.onAir;
    await this.review?.leave(toMs, eventId, jump);
  }

  endReview(mayRestore: (shot: Shot) => boolean): void {
    this.review?.forgetOrigin();
    const before = this.#beforeReview;
    if (before?.shot && mayRestore(before.shot)) this.#restore(before);
  }

  /**
   * Leaves the camera to a task, and afterwards brings back the shot on air. The operator can still cut meanwhile:
   * `interrupted` is then called, and that shot is the one brought back.
   */
  async suspend(task: () => Promise<void>, interrupted: () => void): Promise<void> {
    this.assertNotSuspended();
    let wanted = this.onAir;
    const { reviewing } = this;
    this.#suspended = true;
    this.release();
    const stopListening = this.changed.on((onAir) => {
      if (isGames(onAir) || onAir.by === 'highlights') return;
      wanted = onAir;
      interrupted();
    });
    try {
      await task();
    } finally {
      stopListening();
      this.#suspended = false;
      if (this.onAir.by === 'highlights') this.release();
      // Whatever the task did to the view or the replay was neither the operator's cut nor a review.
      this.endHold();
      if (!reviewing) this.review?.resume();
      if (!isGames(wanted)) this.#restore(wanted);
    }
  }

  #restore({ shot, by, reason }: OnAir): void {
    if (shot) this.takeIfPossible(shot, { by: by === 'director' || by === 'replay' ? by : 'operator', reason });
  }

  #set(shot: Shot | null, by: CutMaker, reason: string, sinceMs = Math.round(this.camera.gameMs)): void {
    const before = this.onAir.shot;
    if (before && !(shot && sameShot(shot, before))) this.#previousShot = before;
    if (by !== 'game') this.holdLeftMs = by === 'director' ? 0 : HOLD_MS;
    this.changed.emit((this.onAir = { shot, by, reason, sinceMs }));
  }
}

const isGames = ({ by }: OnAir): boolean => by === 'game' || by === 'operatorInGame';
