import { isDeepStrictEqual } from 'node:util';
import type { Pose } from '../../../shared/camera/pose';
import { ask } from '../../../shared/game/confirm';
import type { GameEvent, GameState } from '../../../shared/game/events';
import type { GameLink } from '../../../shared/game/link';
import type { Shot } from '../../../shared/protocol/camera';
import type { CameraPath } from '../../../shared/protocol/paths';
import { notNow, Refusal } from '../../../shared/refusal';
import { Signal } from '../../../shared/signal';
import type { PositionSource } from '../../race';
import type { Clock } from '../clock';
import { CameraSender } from './cameraSender';
import { GameView, type ViewState } from './gameView';
import { LensFinder } from './lens';
import { SessionChanges, type SessionChange } from './sessionChanges';
import { ShotPreparer } from './shotPreparer';
import { moveInto, playerOf, type PreparedShot } from './shots';
import { craneAbove } from './shots/move';
import { viewfinderOf, type Viewfinder } from './viewfinder';
import { CameraWorld, type CameraTrack } from './world';

export interface CameraParts {
  game: GameLink;
  positions: PositionSource;
  clock: Clock;
  track: CameraTrack;
  paths: { get(name: string): CameraPath | undefined };
  /** Winds the replay to a path's start, on the race's clock. */
  seek?: (timeMs: number) => void;
}

/** The game has the camera, and this is what it shows. */
export interface GameShot {
  shot: Shot | null;
  reason: string;
  /** Someone changed the view in the game. Otherwise the game did so by itself, or Gantry let go. */
  byOperator: boolean;
}

type Cause = Omit<GameShot, 'shot'>;

const CHANGED_IN_GAME: Cause = { reason: 'Changed in the game', byOperator: true };
const because = (reason: string): Cause => ({ reason, byOperator: false });
const SESSION_OVER = because('The session has ended');
const NEW_SESSION = because('A session has begun');

/** How long a move waits to hear where the game's camera is. */
const ANSWER_MS = 300;
/** How soon after losing the viewed car the game may report the one that it has picked instead. */
const OWN_CHOICE_MS = 1000;

const follows = (
  prepared: PreparedShot | undefined,
): prepared is Extract<PreparedShot, { kind: 'track' | 'helicopter' }> =>
  prepared?.kind === 'track' || prepared?.kind === 'helicopter';

/** Keeps the game's camera on the shot that it is given, and gives way when the operator takes over in the game. */
export class Camera {
  /** Each change of the picture that Gantry did not ask for. */
  readonly gameTook = new Signal<GameShot>();
  /** The game has entered or left a session. */
  readonly sessionChanged = new Signal();
  readonly world: CameraWorld;
  readonly lens: LensFinder;
  readonly #stops: (() => void)[];
  /** The latest of `gameTook`, until Gantry takes the camera again. */
  #gameShot: GameShot | undefined = { shot: null, reason: '', byOperator: false };
  readonly #view: GameView;
  readonly #sender: CameraSender;
  readonly #preparer: ShotPreparer;
  readonly #sessions = new SessionChanges();
  /** Undefined while the game has the camera. */
  #prepared: PreparedShot | undefined;
  /** A move that is waiting for the game's answer. */
  #waiting: { begin: (from: Pose | undefined) => void; cancel: () => void } | undefined;
  #track = '';
  #reconnected = false;
  /** When the viewed car went off the track, until the game has picked a car. */
  #viewLostAtMs = -Infinity;
  #gameTookAtMs = -Infinity;

  constructor(private readonly parts: CameraParts) {
    const { game, positions, clock, track, paths } = parts;
    this.world = new CameraWorld(track);
    this.#view = new GameView(
      (instruction) => game.send(instruction),
      () => clock.now(),
    );
    this.#sender = new CameraSender(this.world, this.#view, clock);
    this.#preparer = new ShotPreparer(this.world, (name) => paths.get(name));
    this.lens = new LensFinder(this.world, this.#sender, this.#view, clock, this.#askCamera);
    this.#stops = [
      game.events.onExceptPositions((event) => this.onEvent(event)),
      positions.frames.on((frame) => {
        const wallMs = clock.now();
        this.world.onFrame(frame, wallMs);
        this.#sessions.onFrame(frame.timeMs, wallMs);
      }),
      positions.jumped.on(() => this.#onJump()),
    ];
    // A shot that cannot be played is not on air, and must not stand in the way of the next cut to the same car.
    this.#sender.failed.on(() => this.release('The shot ran into a fault'));
  }

  get gameMs(): number {
    return this.world.playClock.at(this.parts.clock.now());
  }

  assertConnected(): void {
    this.parts.game.assertConnected();
  }

  /** Why the shot cannot be played now, or undefined if it can. */
  refusal(shot: Shot): Refusal | undefined {
    const prepared = this.#tryPrepare(shot);
    return prepared instanceof Refusal ? prepared : undefined;
  }

  /** Throws what `refusal` gives. A cut has been sent by the time it returns. `cut` is false if the picture goes on. */
  play(shot: Shot, moveMs: number): { shot: Shot; cut: boolean } {
    const prepared = this.#tryPrepare(shot);
    if (prepared instanceof Refusal) throw prepared;
    const held = this.#prepared;
    // The same car from the same cameras is no cut: the pan goes on, and only the framing changes.
    if (follows(held) && follows(prepared) && held.kind === prepared.kind && held.plid === prepared.plid) {
      held.withPlid = prepared.withPlid;
      return { shot, cut: false };
    }
    const unchanged = shot.kind === 'view' && isDeepStrictEqual(shot, held ?? this.#gameShot?.shot);
    this.#gameShot = undefined;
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
      this.parts.seek?.(prepared.onGameTime.gameMs + (prepared.fromMs ?? 0));
    return { shot: prepared.plid === undefined ? shot : { ...shot, plid: prepared.plid }, cut: !unchanged };
  }

  release(reason = 'Released'): void {
    if (!this.#prepared) return;
    this.#letGo();
    this.#view.inGame();
    this.#followGame(because(reason));
  }

  close(): void {
    this.release();
    this.#stops.forEach((stop) => stop());
  }

  /** Where the game's free camera is. */
  async grab(): Promise<Pose> {
    this.assertConnected();
    const answer = await ask(this.parts.game, 'camera');
    if (!answer) throw notNow('The game did not say where its camera is. Try again.');
    const pose = this.lens.inWorld(answer);
    if (!pose) throw notNow('The game is not in free view. Press SHIFT+U in LFS, frame the shot, and try again.');
    return pose;
  }

  viewfinder(shot: Shot): Viewfinder {
    const prepared = (): PreparedShot | undefined => {
      const found = this.#tryPrepare(shot, false);
      return found instanceof Refusal ? undefined : found;
    };
    return viewfinderOf(this.world, prepared, () => this.parts.clock.now());
  }

  /** A seek, by Gantry or in the game. */
  #onJump(): void {
    this.world.jump();
    // A paused replay sends no positions of its own accord.
    this.parts.game.send({ type: 'ask', about: 'positions' });
    if (this.#prepared?.kind === 'path' && this.#prepared.onGameTime) this.#sender.resume();
  }

  onEvent(event: GameEvent): void {
    const { playClock } = this.world;
    this.#preparer.onEvent(event);
    const change = this.#sessions.onEvent(event);
    if (change) this.#onSessionChange(change);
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
        return this.#followGame(because(''));
      case 'sessionStart':
        return event.requested ? undefined : this.world.jump();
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

  #onSessionChange(change: SessionChange): void {
    if (change === 'over') {
      // Nothing is sent, not even the way out of free view.
      this.#view.abandon();
      this.#giveWay(SESSION_OVER);
    }
    // The game's new view can come just ahead of the packet that explains it.
    if (this.#gameShot?.byOperator && this.parts.clock.now() - this.#gameTookAtMs < OWN_CHOICE_MS) {
      this.gameTook.emit((this.#gameShot = { ...this.#gameShot, ...(change === 'over' ? SESSION_OVER : NEW_SESSION) }));
    }
    if (change !== 'rewound') this.sessionChanged.emit();
  }

  #onState(state: GameState): void {
    this.world.playClock.setSpeed(state.speed, state.paused, this.parts.clock.now());
    const changed = this.#view.onState(state);
    const moved = state.track !== '' && this.#track !== '' && state.track !== this.#track;
    this.#track = state.track || this.#track;
    if (moved) this.release('The track has changed');
    const cause = this.#causeOf(changed, state);
    const ownChoice = !cause.byOperator;
    if (ownChoice && changed.length > 0) this.#view.unprotect();
    if (!this.#prepared) return this.#followGame(changed.length > 0 ? cause : because(this.#gameShot?.reason ?? ''));
    // In free view the in-game view is not seen, and nor is the viewed car unless the shot is about it.
    const seen = changed.filter(
      (field) =>
        field === 'freeView' || !state.freeView || (field === 'viewPlid' && this.#prepared?.plid !== undefined),
    );
    if (seen.length === 0) return;
    if (ownChoice && this.#prepared.kind !== 'view') this.#sender.resume();
    else this.#giveWay(cause);
  }

  #causeOf(changed: (keyof ViewState)[], state: GameState): Cause {
    if (this.#sessions.inMenus) return SESSION_OVER;
    if (this.#sessions.explains(changed, state)) return NEW_SESSION;
    if (changed.join() !== 'viewPlid' || this.parts.clock.now() - this.#viewLostAtMs >= OWN_CHOICE_MS)
      return CHANGED_IN_GAME;
    this.#viewLostAtMs = -Infinity;
    return because('The game picked another car');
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

  #giveWay(cause: Cause): void {
    this.#letGo();
    this.#followGame(cause);
  }

  #letGo(): void {
    this.#stopWaiting();
    this.#sender.stop();
    this.#prepared = undefined;
  }

  #followGame(cause: Cause): void {
    const plid = this.#view.expected('viewPlid');
    const view = this.#view.expected('view');
    const shot = plid && view && !this.#view.expected('freeView') ? ({ kind: 'view', plid, view } as const) : null;
    if (this.#gameShot && isDeepStrictEqual(shot, this.#gameShot.shot)) return;
    this.#gameTookAtMs = this.parts.clock.now();
    this.gameTook.emit((this.#gameShot = { shot, ...cause }));
  }

  #tryPrepare(shot: Shot, toSend = true): PreparedShot | Refusal {
    try {
      if (toSend) this.assertConnected();
      if (toSend && this.#sessions.inMenus)
        throw notNow('LFS is in its lobby or menus. Cut once the session has begun.');
      return this.#preparer.prepare(shot, this.#view.expected('viewPlid') || undefined, this.gameMs);
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  #stopWaiting(): void {
    this.#waiting?.cancel();
    this.#waiting = undefined;
  }

  readonly #askCamera = (): void => void this.parts.game.send({ type: 'ask', about: 'camera' });
}
