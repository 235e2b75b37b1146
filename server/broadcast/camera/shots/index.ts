import type { Pose } from '../../../../shared/camera/pose';
import type { CompiledPath } from '../../../../shared/path/evaluate';
import type { Shot } from '../../../../shared/protocol/camera';
import type { ShotPlayer, Picture, CameraWorld } from '../world';
import { SmoothedCar } from '../smoothedCar';
import { FollowShotPlayer } from './follow';
import { LookalikeShotPlayer } from './lookalike';
import { HelicopterPlacer } from './helicopter';
import { MoveShotPlayer } from './move';
import { PathShotPlayer } from './path';
import { TracksidePlacer } from './trackside';

/** A shot with all that is needed to play it. A path that has `onGameTime` starts then, and not when it is taken. */
export type PreparedShot =
  | Exclude<Shot, { kind: 'path' }>
  | (Extract<Shot, { kind: 'path' }> & { path: CompiledPath; onGameTime?: { gameMs: number; seeking: boolean } });

const still = (picture: Picture): ShotPlayer => ({ at: () => picture });

export function playerOf(world: CameraWorld, prepared: PreparedShot, startMs: number): ShotPlayer {
  switch (prepared.kind) {
    case 'view':
      return still({ kind: 'game', view: prepared.view, last: true });
    case 'pose':
      return still({ kind: 'free', pose: prepared.pose, last: true });
    case 'track':
      return new FollowShotPlayer(world, new TracksidePlacer(world), prepared);
    case 'helicopter':
      return new FollowShotPlayer(world, new HelicopterPlacer(world), prepared);
    case 'path':
      return new PathShotPlayer(world, prepared.path, prepared.onGameTime ?? { wallMs: startMs }, prepared);
  }
}

/** A path waits at its first key until the move has got there. */
export function moveInto(
  world: CameraWorld,
  prepared: PreparedShot,
  from: Pose,
  startMs: number,
  durationMs: number,
): ShotPlayer {
  const player = playerOf(world, prepared, startMs + durationMs);
  const move = { from, startMs, durationMs, to: player };
  if (prepared.kind === 'pose' || prepared.kind === 'path') return new MoveShotPlayer(move);
  const to = prepared.kind === 'view' ? new LookalikeShotPlayer(world, prepared.plid, prepared.view) : player;
  // An inside view looks away from its car, not at it.
  const inside = prepared.kind === 'view' && (prepared.view === 'cockpit' || prepared.view === 'custom');
  return new MoveShotPlayer({
    ...move,
    to,
    then: player,
    subject: inside ? undefined : new SmoothedCar(world, prepared.plid),
  });
}
