import { signedDegrees } from '../maths';
import { distance } from '../vector';
import type { Pose } from './pose';

const CUT = { metres: 25, degrees: 25 };
const FASTEST_CAR_M_PER_MS = 0.1;

/** Whether two poses are further apart than following a car for `gameMs` explains, and so are two shots. */
export const isCut = (from: Pose, to: Pose, gameMs: number): boolean =>
  distance(from.position, to.position) > CUT.metres + gameMs * FASTEST_CAR_M_PER_MS ||
  Math.abs(signedDegrees(to.heading - from.heading)) > CUT.degrees;
