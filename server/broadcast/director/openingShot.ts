import type { Pose } from '../../../shared/camera/pose';
import { sameShot } from '../../../shared/mixer/shots';
import type { Shot } from '../../../shared/protocol/camera';
import type { Session } from '../../../shared/protocol/race';
import type { ProgrammeController } from '../programme';

/** Long enough for the front rows to drive past. */
const AFTER_LIGHTS_MS = 2500;

/** Holds a fixed view of the grid until the cars are away. False leaves this moment to the live director. */
export function holdOpeningShot(pose: Pose, session: Session, programme: ProgrammeController): boolean {
  const shot: Shot = { kind: 'pose', pose };
  const { phase, timeMs, startedAtMs } = session;
  const onAir = programme.onAir.shot !== null && sameShot(programme.onAir.shot, shot);
  if (onAir) return phase === 'grid' || (startedAtMs !== null && timeMs - startedAtMs < AFTER_LIGHTS_MS);
  return (
    phase === 'grid' &&
    programme.directorMayCut &&
    programme.takeIfPossible(shot, { by: 'director', reason: 'The start' })
  );
}
