import { isDeepStrictEqual } from 'node:util';
import type { Pose } from '../../../shared/camera/pose';
import type { GameEvent, GameState } from '../../../shared/game/events';
import type { Programme, Shot } from '../../../shared/protocol/camera';
import type { CameraPath } from '../../../shared/protocol/paths';
import { Refusal } from '../../../shared/refusal';
import { Signal } from '../../../shared/signal';
import type { Game } from '../../lfs/game';
import { playerOf, moveInto, type PreparedShot } from './shots';
import { craneAbove } from './shots/move';
import { GameView } from './gameView';
import { LensFinder } from './lens';
import { CameraSender } from './cameraSender';
import { ShotPreparer } from './shotPreparer';
import { CHANGED_IN_GAME, type CameraService, type TakeOptions, type Viewfinder } from './service';
import { CameraWorld } from './world';
import type { Clock } from '../clock';
import { viewfinderOf } from './viewfinder';

export interface CameraParts {
  game: Pick<Game, 'send' | 'assertConnected'>;
  clock: Clock;
  pathNamed: (name: string) => CameraPath | undefined;
  /** Winds the replay to a path's start. */
  seek: (timeMs: number) => void;
}

/** How long a move waits to hear where the game's camera is. */
const ANSWER_MS = 300;
/** How soon after losing the viewed car the game may report the one that it has picked instead. */
const OWN_CHOICE_MS = 1000;

const follows = (
  prepared: PreparedShot | undefined,
): prepared is Extract<PreparedShot, { kind: 'track' | 'helicopter' }> =>
  prepared?.kind === 'track' || prepared?.kind === 'helicopter';

/** Holds the shot that should be on air, keeps the game to it, and gives way when the operator takes over in the game. */
export class Camera implements CameraService {
  readonly taken = new Signal<Programme>();
  readonly world = new CameraWorld();
  readonly lens: LensFinder;
  programme: Programme = { shot: null, by: 'game', reason: '', sinceMs: 0 };
  readonly #view: GameView;
  readonly #sender: CameraSender;
  readonly #preparer: ShotPreparer;
  /** Undefined while the game has the camera. */
  #prepared: PreparedShot | undefined;
  /** A move that is waiting for the game's answer. */
  #waiting: { begin: (from: Pose | undefined) => void; cancel: () => void } | undefined;
  #track = '';
  #reconnected = false;
  /** When the viewed car went off the track or the session began again, until the game has picked a car. */
  #viewLostAtMs = -Infinity;

  constructor(private readonly parts: CameraParts) {
    const { game, clock, pathNamed } = parts;
    this.#view = new GameView(
      (instruction) => game.send(instruction),
      () => clock.now(),
    );
    this.#sender = new CameraSender(this.world, this.#view, clock);
    this.#preparer = new ShotPreparer(this.world, pathNamed);
    this.lens = new LensFinder(this.world, this.#sender, this.#view, clock, this.#askCamera);
  }

  refusal(shot: Shot): Refusal | undefined {
    const prepared = this.#tryPrepare(shot);
    return prepared instanceof Refusal ? prepared : undefined;
  }

  take(shot: Shot, { by, reason, moveMs = 0 }: TakeOptions): void {
    const prepared = this.#tryPrepare(shot);
    if (prepared instanceof Refusal) throw prepared;
    const held = this.#prepared;
    // The same car from the same cameras is no cut: the pan goes on, and only the framing changes.
    if (follows(held) && follows(prepared) && held.kind === prepared.kind && held.plid === prepared.plid) {
      held.withPlid = prepared.withPlid;
      return this.#announce(shot, by, reason, this.programme.sinceMs);
    }
    const unchanged = shot.kind === 'view' && isDeepStrictEqual(shot, this.programme.shot);
    this.#stopWaiting();
    this.#prepared = prepared;
    const begin = (known: Pose | undefined): void => {
      this.#stopWaiting();
      const { world } = this;
      const nowMs = this.parts.clock.now();
      const from = known ?? (moveMs > 0 && prepared.kind === 'pose' ? craneAbove(prepared.pose, moveMs) : undefined);
      const player = from ? moveInto(world, prepared, from, nowMs, moveMs) : playerOf(world, prepared, nowMs);
      this.#sender.play(player, prepared.plid, nowMs, from);
    };
    if (moveMs === 0) begin(undefined);
    else if (this.#sender.driving || !this.#view.expected('freeView')) begin(this.lens.read()?.pose);
    else {
      this.#sender.pause();
      this.#waiting = { begin, cancel: this.parts.clock.every(ANSWER_MS, () => begin(this.lens.read()?.pose)) };
      this.#askCamera();
    }
    if (prepared.kind === 'path' && prepared.onGameTime?.seeking)
      this.parts.seek(prepared.onGameTime.gameMs + (prepared.fromMs ?? 0));
    this.#announce(
      prepared.plid === undefined ? shot : { ...shot, plid: prepared.plid },
      by,
      reason,
      unchanged ? this.programme.sinceMs : undefined,
    );
  }

  release(reason = 'Released'): void {
    if (!this.#prepared) return;
    this.#letGo();
    this.#view.inGame();
    this.#followGame(reason);
  }

  viewfinder(shot: Shot): Viewfinder {
    const prepared = (): PreparedShot | undefined => {
      const found = this.#tryPrepare(shot, false);
      return found instanceof Refusal ? undefined : found;
    };
    return viewfinderOf(this.world, prepared, () => this.parts.clock.now());
  }

  /** A seek, by Gantry or in the game. */
  jumped(): void {
    this.world.jump();
    // A paused replay sends no positions of its own accord.
    this.parts.game.send({ type: 'ask', about: 'positions' });
    if (this.#prepared?.kind === 'path' && this.#prepared.onGameTime) this.#sender.resume();
  }

  onEvent(event: GameEvent): void {
    const { playClock } = this.world;
    this.#preparer.onEvent(event);
    switch (event.type) {
      case 'connected':
        playClock.intervalMs = event.intervalMs;
        this.#reconnected = true;
        return this.world.jump();
      case 'synced':
        return this.#restore();
      case 'disconnected':
        this.#waiting?.begin(undefined);
        this.#view.forget();
        return this.#sender.pause();
      case 'sourceChanged':
        this.#letGo();
        this.world.jump();
        return this.#followGame('');
      case 'sessionStart':
        if (event.requested) return;
        this.#viewLostAtMs = this.parts.clock.now();
        return this.world.jump();
      case 'time':
        return playClock.onTime(event.timeMs, this.parts.clock.now());
      case 'state':
        return this.#onState(event);
      case 'garage':
      case 'playerLeft':
        if (event.plid === this.#view.state?.viewPlid) this.#viewLostAtMs = this.parts.clock.now();
        return event.type === 'playerLeft' && this.#prepared?.plid === event.plid ? this.#carLeft() : undefined;
      case 'camera': {
        const flown = this.lens.onCamera(event);
        if (this.#waiting) return this.#waiting.begin(this.lens.inWorld(event) ?? this.#sender.pose);
        return flown && this.#prepared ? this.#giveWay(CHANGED_IN_GAME) : undefined;
      }
    }
  }

  #onState(state: GameState): void {
    this.world.playClock.setSpeed(state.speed, state.paused, this.parts.clock.now());
    const changed = this.#view.onState(state);
    const moved = state.track !== '' && this.#track !== '' && state.track !== this.#track;
    this.#track = state.track || this.#track;
    if (moved) this.release('The track has changed');
    const ownChoice = changed.join() === 'viewPlid' && this.parts.clock.now() - this.#viewLostAtMs < OWN_CHOICE_MS;
    if (ownChoice) this.#viewLostAtMs = -Infinity;
    const reason = ownChoice ? 'The game picked another car' : CHANGED_IN_GAME;
    if (!this.#prepared) return this.#followGame(changed.length > 0 ? reason : this.programme.reason);
    // In free view the in-game view is not seen, and nor is the viewed car unless the shot is about it.
    const seen = changed.filter(
      (field) =>
        field === 'freeView' || !state.freeView || (field === 'viewPlid' && this.#prepared?.plid !== undefined),
    );
    if (seen.length === 0) return;
    if (ownChoice && this.#prepared.kind !== 'view') this.#sender.resume();
    else this.#giveWay(reason);
  }

  #restore(): void {
    const prepared = this.#prepared;
    const reconnected = this.#reconnected;
    this.#reconnected = false;
    if (!prepared) return;
    if (prepared.plid !== undefined && !this.#preparer.has(prepared.plid)) this.#carLeft();
    else if (reconnected) this.#sender.resume();
  }

  /** Its PLID may go to a stranger. A fixed camera can stay, but one that followed the car has nothing to show. */
  #carLeft(): void {
    if (this.#prepared?.kind !== 'pose') this.release('The car has left');
  }

  #giveWay(reason: string): void {
    this.#letGo();
    this.#followGame(reason);
  }

  #letGo(): void {
    this.#stopWaiting();
    this.#sender.stop();
    this.#prepared = undefined;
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

  #tryPrepare(shot: Shot, toSend = true): PreparedShot | Refusal {
    try {
      if (toSend) this.parts.game.assertConnected();
      return this.#preparer.prepare(shot, this.#view.expected('viewPlid') || undefined, this.#gameMs);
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
    return this.world.playClock.at(this.parts.clock.now());
  }

  readonly #askCamera = (): void => void this.parts.game.send({ type: 'ask', about: 'camera' });
}
