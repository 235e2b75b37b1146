// Each sends a free camera and reads back what the game made of it.
import type { Pose } from '../../../shared/camera/pose';
import { signedDegrees } from '../../../shared/maths';
import { distance } from '../../../shared/vector';
import { describeCurve, type Sample } from './curve';
import { expected, noted, skipped, type Check, type Examination } from './examination';

/** High above any track, so that the ground cannot push the camera about. */
const HOME: Pose = { position: { x: 0, y: 0, z: 300 }, heading: 30, pitch: -20, roll: 10, fov: 60 };
const FRAME_MS = 100;
const MOVE = { ms: 1000, metres: 100 };
const SLOW_ANSWER_MS = 80;
const REPORT_MS = 1000;
const SAFE_FOV = { min: 5, max: 120 };

async function cutTo(exam: Examination, change: Partial<Pose>): Promise<Pose> {
  exam.game.send({ type: 'freeCamera', pose: { ...HOME, ...change }, moveMs: 0 });
  await exam.wait(FRAME_MS);
  return (await exam.read('camera')).pose;
}

const readBack: Check = {
  subject: 'Free camera',
  async run(exam) {
    const pose = await cutTo(exam, {});
    if (!(await exam.read('state')).freeView) return expected(false, 'The game did not go into free view.');
    const metres = distance(pose.position, HOME.position);
    const errors = (['heading', 'pitch', 'roll', 'fov'] as const).map((key) => signedDegrees(pose[key] - HOME[key]));
    const degrees = Math.max(...errors.map(Math.abs));
    const text = `A pose comes back within ${metres.toFixed(2)} m and ${degrees.toFixed(2)}° of what was sent.`;
    return expected(metres < 0.1 && degrees < 0.2, text);
  },
};

const fovLimits: Check = {
  subject: 'Field of view',
  async run(exam) {
    const { fov: min } = await cutTo(exam, { fov: 0.5 });
    const { fov: max } = await cutTo(exam, { fov: 175 });
    const text = `Asked for 0.5° and 175°, the game took ${min.toFixed(1)}° and ${max.toFixed(1)}°.`;
    return expected(min <= SAFE_FOV.min && max >= SAFE_FOV.max, text);
  },
};

const smoothing: Check = {
  subject: 'Smoothing',
  async run(exam) {
    const { position } = await cutTo(exam, {});
    const pose = { ...HOME, position: { ...HOME.position, x: MOVE.metres } };
    exam.game.send({ type: 'freeCamera', pose, moveMs: MOVE.ms });
    const startMs = performance.now();
    const samples: Sample[] = [];
    const shares: number[] = [];
    while (performance.now() - startMs < 2 * MOVE.ms && (shares.at(-1) ?? 0) < 0.999) {
      const askedMs = performance.now();
      const share = ((await exam.read('camera')).pose.position.x - position.x) / MOVE.metres;
      const heardMs = performance.now();
      shares.push(share);
      if (heardMs - askedMs < SLOW_ANSWER_MS)
        samples.push({ time: ((askedMs + heardMs) / 2 - startMs) / MOVE.ms, share });
      await exam.wait(40);
    }
    if (shares.every((share) => share < 0.001)) return expected(false, 'The camera did not move.');
    const gradual = shares.some((share) => share > 0.001 && share < 0.999);
    return gradual ? noted(describeCurve(samples)) : noted('The game reports the end of a move at once.');
  },
};

/** `zero` is the angle at which its word passes from 65535 to 0. */
const wrap = (subject: string, angle: 'heading' | 'pitch', zero: number): Check => ({
  subject,
  async run(exam) {
    const from = (await cutTo(exam, { [angle]: zero - 40 }))[angle];
    exam.game.send({ type: 'freeCamera', pose: { ...HOME, [angle]: zero + 40 }, moveMs: 8000 });
    for (let tries = 0; tries < 60; tries++) {
      const turned = signedDegrees((await exam.read('camera')).pose[angle] - from);
      if (Math.abs(turned - 80) < 0.1)
        return skipped('The game reports no steps of a move, so the way cannot be seen.');
      if (Math.abs(turned) > 0.3)
        return noted(`Across 0/65535 it turns the ${turned > 0 ? 'short' : 'long'} way round.`);
      await exam.wait(30);
    }
    return expected(false, 'The camera did not turn.');
  },
});

/** Every moving shot begins so. */
const cutThenMove: Check = {
  subject: 'A cut, then a move',
  async run(exam) {
    const at = (x: number): Pose => ({ ...HOME, position: { ...HOME.position, x } });
    await cutTo(exam, at(-MOVE.metres));
    exam.game.send({ type: 'freeCamera', pose: at(MOVE.metres), moveMs: 0 });
    exam.game.send({ type: 'freeCamera', pose: at(MOVE.metres + 10), moveMs: 8000 });
    await exam.wait(FRAME_MS);
    const { x } = (await exam.read('camera')).pose.position;
    if (x > MOVE.metres + 9.9) return skipped('The game reports no steps of a move, so the cut cannot be seen.');
    const made = x > MOVE.metres - 0.1;
    return expected(made, made ? 'The cut is made first.' : 'The cut is lost, so the camera slides to a new shot.');
  },
};

const leavingFreeView: Check = {
  subject: 'Leaving free view',
  async run(exam) {
    await cutTo(exam, {});
    const camera = await exam.read('camera');
    if (!camera.freeView) return skipped('The game did not go into free view.');
    exam.game.send({ type: 'restoreCamera', camera: { ...camera, freeView: false, following: false } });
    if (await exam.game.next('state', REPORT_MS, ({ freeView }) => !freeView))
      return expected(true, 'The game reports it at once.');
    const left = !(await exam.read('state')).freeView;
    return expected(false, left ? 'The game reports it only when asked.' : 'The game stays in free view.');
  },
};

export const CAMERA_CHECKS = [
  readBack,
  fovLimits,
  smoothing,
  wrap('Heading wrap', 'heading', 180),
  wrap('Pitch wrap', 'pitch', 0),
  cutThenMove,
  leavingFreeView,
];
