import { isDeepStrictEqual } from 'node:util';
import type { Pose } from '../../shared/camera/pose';
import type { GameEvent, GameState } from '../../shared/game/events';
import type { Programme, Shot } from '../../shared/protocol/camera';
import type { CameraPath } from '../../shared/protocol/paths';
import { Refusal } from '../../shared/refusal';
import { Signal } from '../../shared/signal';
import type { Game } from '../lfs/game';
import { filmOf, moveInto, type Script } from './films';
import { craneAbove } from './films/move';
import { GameView } from './gameView';
import { LensFinder } from './lens';
import { Rig } from './rig';
import { Scripts } from './scripts';
import { CHANGED_IN_GAME, type CameraService, type TakeOptions, type Viewfinder } from './service';
import { Stage } from './stage';
import type { Timers } from './timers';
import { viewfinderOf } from './viewfinder';

export interface CameraParts {
  game: Pick<Game, 'send' | 'assertConnected'>;
  timers: Timers;
  pathNamed: (name: string) => CameraPath | undefined;
  /** Winds the replay to a path's start. */
  seek: (timeMs: number) => void;
}

/** How long a move waits to hear where the game's camera is. */
const ANSWER_MS = 300;
/** How soon after losing the viewed car the game may report the one that it has picked instead. */
const OWN_CHOICE_MS = 1000;

const follows = (script: Script | undefined): script is Extract<Script, { kind: 'track' | 'helicopter' }> =>
  script?.kind === 'track' || script?.kind === 'helicopter';

/** Holds the shot that should be on air, keeps the game to it, and gives way when the operator takes over in the game. */
export class Camera implements CameraService {
  readonly taken = new Signal<Programme>();
  readonly stage = new Stage();
  readonly lens: LensFinder;
  programme: Programme = { shot: null, by: 'game', reason: '', sinceMs: 0 };
  readonly #view: GameView;
  readonly #rig: Rig;
  readonly #scripts: Scripts;
  /** Undefined while the game has the camera. */
  #script: Script | undefined;
  /** A move that is waiting for the game's answer. */
  #waiting: { begin: (from: Pose | undefined) => void; cancel: () => void } | undefined;
  #track = '';
  #reconnected = false;
  /** When the viewed car went off the track or the session began again, until the game has picked a car. */
  #viewLostAtMs = -Infinity;

  constructor(private readonly parts: CameraParts) {
    const { game, timers, pathNamed } = parts;
    this.#view = new GameView(
      (instruction) => game.send(instruction),
      () => timers.now(),
    );
    this.#rig = new Rig(this.stage, this.#view, timers);
    this.#scripts = new Scripts(this.stage, pathNamed);
    this.lens = new LensFinder(this.stage, this.#rig, this.#view, timers, this.#askCamera);
  }

  refusal(shot: Shot): Refusal | undefined {
    const script = this.#tryScript(shot);
    return script instanceof Refusal ? script : undefined;
  }

  take(shot: Shot, { by, reason, moveMs = 0 }: TakeOptions): void {
    const script = this.#tryScript(shot);
    if (script instanceof Refusal) throw script;
    const held = this.#script;
    // The same car from the same cameras is no cut: the pan goes on, and only the framing changes.
    if (follows(held) && follows(script) && held.kind === script.kind && held.plid === script.plid) {
      held.withPlid = script.withPlid;
      return this.#announce(shot, by, reason, this.programme.sinceMs);
    }
    const unchanged = shot.kind === 'view' && isDeepStrictEqual(shot, this.programme.shot);
    this.#stopWaiting();
    this.#script = script;
    const begin = (known: Pose | undefined): void => {
      this.#stopWaiting();
      const { stage } = this;
      const nowMs = this.parts.timers.now();
      const from = known ?? (moveMs > 0 && script.kind === 'pose' ? craneAbove(script.pose, moveMs) : undefined);
      const film = from ? moveInto(stage, script, from, nowMs, moveMs) : filmOf(stage, script, nowMs);
      this.#rig.play(film, script.plid, nowMs, from);
    };
    if (moveMs === 0) begin(undefined);
    else if (this.#rig.driving || !this.#view.expected('freeView')) begin(this.lens.read()?.pose);
    else {
      this.#rig.pause();
      this.#waiting = { begin, cancel: this.parts.timers.every(ANSWER_MS, () => begin(this.lens.read()?.pose)) };
      this.#askCamera();
    }
    if (script.kind === 'path' && script.onGameTime?.seeking)
      this.parts.seek(script.onGameTime.gameMs + (script.fromMs ?? 0));
    this.#announce(
      script.plid === undefined ? shot : { ...shot, plid: script.plid },
      by,
      reason,
      unchanged ? this.programme.sinceMs : undefined,
    );
  }

  release(reason = 'Released'): void {
    if (!this.#script) return;
    this.#letGo();
    this.#view.inGame();
    this.#followGame(reason);
  }

  viewfinder(shot: Shot): Viewfinder {
    const script = (): Script | undefined => {
      const found = this.#tryScript(shot, false);
      return found instanceof Refusal ? undefined : found;
    };
    return viewfinderOf(this.stage, script, () => this.parts.timers.now());
  }

  /** A seek, by Gantry or in the game. */
  jumped(): void {
    this.stage.jump();
    // A paused replay sends no positions of its own accord.
    this.parts.game.send({ type: 'ask', about: 'positions' });
    if (this.#script?.kind === 'path' && this.#script.onGameTime) this.#rig.resume();
  }

  hear(event: GameEvent): void {
    const { clock } = this.stage;
    this.#scripts.hear(event);
    switch (event.type) {
      case 'connected':
        clock.intervalMs = event.intervalMs;
        this.#reconnected = true;
        return this.stage.jump();
      case 'synced':
        return this.#restore();
      case 'disconnected':
        this.#waiting?.begin(undefined);
        this.#view.forget();
        return this.#rig.pause();
      case 'sourceChanged':
        this.#letGo();
        this.stage.jump();
        return this.#followGame('');
      case 'sessionStart':
        if (event.requested) return;
        this.#viewLostAtMs = this.parts.timers.now();
        return this.stage.jump();
      case 'time':
        return clock.told(event.timeMs, this.parts.timers.now());
      case 'state':
        return this.#hearState(event);
      case 'garage':
      case 'playerLeft':
        if (event.plid === this.#view.state?.viewPlid) this.#viewLostAtMs = this.parts.timers.now();
        return event.type === 'playerLeft' && this.#script?.plid === event.plid ? this.#carLeft() : undefined;
      case 'camera': {
        const flown = this.lens.hear(event);
        if (this.#waiting) return this.#waiting.begin(this.lens.inWorld(event) ?? this.#rig.pose);
        return flown && this.#script ? this.#giveWay(CHANGED_IN_GAME) : undefined;
      }
    }
  }

  #hearState(state: GameState): void {
    this.stage.clock.setSpeed(state.speed, state.paused, this.parts.timers.now());
    const changed = this.#view.hear(state);
    const moved = state.track !== '' && this.#track !== '' && state.track !== this.#track;
    this.#track = state.track || this.#track;
    if (moved) this.release('The track has changed');
    const ownChoice = changed.join() === 'viewPlid' && this.parts.timers.now() - this.#viewLostAtMs < OWN_CHOICE_MS;
    if (ownChoice) this.#viewLostAtMs = -Infinity;
    const reason = ownChoice ? 'The game picked another car' : CHANGED_IN_GAME;
    if (!this.#script) return this.#followGame(changed.length > 0 ? reason : this.programme.reason);
    // In free view the in-game view is not seen, and nor is the viewed car unless the shot is about it.
    const seen = changed.filter(
      (field) => field === 'freeView' || !state.freeView || (field === 'viewPlid' && this.#script?.plid !== undefined),
    );
    if (seen.length === 0) return;
    if (ownChoice && this.#script.kind !== 'view') this.#rig.resume();
    else this.#giveWay(reason);
  }

  #restore(): void {
    const script = this.#script;
    const reconnected = this.#reconnected;
    this.#reconnected = false;
    if (!script) return;
    if (script.plid !== undefined && !this.#scripts.has(script.plid)) this.#carLeft();
    else if (reconnected) this.#rig.resume();
  }

  /** Its PLID may go to a stranger. A fixed camera can stay, but one that followed the car has nothing to show. */
  #carLeft(): void {
    if (this.#script?.kind !== 'pose') this.release('The car has left');
  }

  #giveWay(reason: string): void {
    this.#letGo();
    this.#followGame(reason);
  }

  #letGo(): void {
    this.#stopWaiting();
    this.#rig.stop();
    this.#script = undefined;
  }

  #followGame(reason: string): void {
    const plid = this.#view.expected('viewPlid');
    const view = this.#view.expected('view');
    const shot = plid && view && !this.#view.expected('freeView') ? ({ kind: 'view', plid, view } as const) : null;
    const same = this.programme.by === 'game' && isDeepStrictEqual(shot, this.programme.shot);
    if (!same) this.#announce(shot, 'game', reason);
  }

  #announce(shot: Shot | null, by: Programme['by'], reason: string, sinceMs = Math.round(this.#gameMs)): void {
    this.programme = { shot, by, reason, sinceMs };
    this.taken.emit(this.programme);
  }

  #tryScript(shot: Shot, toSend = true): Script | Refusal {
    try {
      if (toSend) this.parts.game.assertConnected();
      return this.#scripts.of(shot, this.#view.expected('viewPlid') || undefined, this.#gameMs);
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  #stopWaiting(): void {
    this.#waiting?.cancel();
    this.#waiting = undefined;
  }

  get #gameMs(): number {
    return this.stage.clock.at(this.parts.timers.now());
  }

  readonly #askCamera = (): void => void this.parts.game.send({ type: 'ask', about: 'camera' });
}
