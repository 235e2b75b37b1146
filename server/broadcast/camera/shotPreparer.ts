import type { GameEvent } from '../../../shared/game/events';
import { secondCarOf } from '../../../shared/mixer/shots';
import { compilePath, type CompiledPath } from '../../../shared/path/evaluate';
import type { Shot } from '../../../shared/protocol/camera';
import type { CameraPath } from '../../../shared/protocol/paths';
import { notFound, notNow } from '../../../shared/refusal';
import type { PreparedShot } from './shots';
import type { CameraWorld } from './world';

/** Checks that what a shot names is there, and makes it ready to play. */
export class ShotPreparer {
  readonly #compiled = new WeakMap<CameraPath, CompiledPath>();
  readonly #players = new Set<number>();
  /** While the game is listing its players, none is known to be missing. */
  #listed = false;
  #inReplay = false;

  constructor(
    private readonly world: CameraWorld,
    private readonly pathNamed: (name: string) => CameraPath | undefined,
  ) {}

  onEvent(event: GameEvent): void {
    if (event.type === 'connected' || event.type === 'syncing') this.#listed = false;
    if (event.type === 'synced') this.#listed = true;
    if (event.type === 'syncing' || event.type === 'playersCleared') this.#players.clear();
    if (event.type === 'player') this.#players.add(event.plid);
    if (event.type === 'playerLeft') this.#players.delete(event.plid);
    if (event.type === 'connected') this.#inReplay = false;
    if (event.type === 'replay' && !event.failed) this.#inReplay = event.name !== '';
  }

  has(plid: number): boolean {
    return !this.#listed || this.#players.has(plid) || this.world.car(plid) !== undefined;
  }

  /** Throws a Refusal. `carOnAir` stands in for a path that needs a car and names none. */
  prepare(shot: Shot, carOnAir: number | undefined, gameMs: number): PreparedShot {
    const prepared = shot.kind === 'path' ? this.#ofPath(shot, carOnAir, gameMs) : { ...shot };
    const { plid } = prepared;
    // A second car that is in the garage is simply not framed.
    for (const one of [plid, secondCarOf(shot)]) {
      if (one !== undefined && !this.has(one))
        throw notFound(
          `${one === plid ? 'That' : 'The second'} car has left, or is not in this session. Pick another.`,
        );
    }
    if (plid !== undefined && this.world.set && !this.world.car(plid)) {
      throw notNow('That car is in the garage. Pick one that is on the track.');
    }
    return prepared;
  }

  #ofPath(shot: Extract<Shot, { kind: 'path' }>, carOnAir: number | undefined, gameMs: number): PreparedShot {
    const saved = this.pathNamed(shot.name);
    if (!saved) throw notFound(`There is no path called "${shot.name}" for this track.`);
    const path = this.#compiled.get(saved) ?? compilePath(saved);
    this.#compiled.set(saved, path);
    const plid = shot.plid ?? (path.needsCar ? carOnAir : undefined);
    if (path.needsCar && plid === undefined) throw notNow(`"${shot.name}" follows a car. Choose the car first.`);
    const prepared = { ...shot, ...(plid === undefined ? {} : { plid }), path };
    if (saved.replayAtMs === null) return prepared;
    // A live race cannot be wound to that time, so there the path starts now.
    return {
      ...prepared,
      onGameTime: { gameMs: this.#inReplay ? saved.replayAtMs : gameMs - (shot.fromMs ?? 0), seeking: this.#inReplay },
    };
  }
}
