// The one place where degrees and metres become the numbers of IS_CPP and `/cp`, and back.
import { modulo, signedDegrees } from '../maths';
import type { Pose } from './pose';

export const FIXED_PER_METRE = 65536;
export const WORDS_PER_TURN = 65536;

/** X, Y and Z are fixed-point; H, P and R run from 0 to 65535. */
interface CameraWords {
  X: number;
  Y: number;
  Z: number;
  H: number;
  P: number;
  R: number;
}

export const degreesToWord = (degrees: number): number => Math.round((degrees * WORDS_PER_TURN) / 360) & 0xffff;
export const wordToDegrees = (word: number): number => (word * 360) / WORDS_PER_TURN;

/** The game's H = 0 looks along -Y, whatever its specification says, and its positive P looks down. */
export function toWords({ position, heading, pitch, roll }: Omit<Pose, 'fov'>): CameraWords {
  return {
    X: Math.round(position.x * FIXED_PER_METRE),
    Y: Math.round(position.y * FIXED_PER_METRE),
    Z: Math.round(position.z * FIXED_PER_METRE),
    H: degreesToWord(180 + heading),
    P: degreesToWord(-pitch),
    R: degreesToWord(roll),
  };
}

/** Takes the angles signed, as `/cp` has them, or unsigned. */
export function fromWords({ X, Y, Z, H, P, R }: CameraWords, fov: number): Pose {
  return {
    position: { x: X / FIXED_PER_METRE, y: Y / FIXED_PER_METRE, z: Z / FIXED_PER_METRE },
    heading: modulo(wordToDegrees(H) - 180, 360),
    pitch: signedDegrees(-wordToDegrees(P)),
    roll: signedDegrees(wordToDegrees(R)),
    fov,
  };
}
