import { alongLap, RACING_BENDS, SAMPLE_METRES, SAMPLES } from '../course';
import type { Model } from '../field';
import { around } from '../layout';

const profiles = new Map<Model, (metres: number) => number>();

/** The fastest a model can go at each point, and still brake for every corner to come. */
export function speedLimitOf(model: Model): (metres: number) => number {
  let profile = profiles.get(model);
  if (!profile) {
    const speeds = RACING_BENDS.map((bend) => Math.min(model.topSpeed, Math.sqrt(model.grip / Math.abs(bend))));
    for (let step = 2 * SAMPLES; step >= 0; step--) {
      const braked = brakingSpeed(around(speeds, step + 1), SAMPLE_METRES, model.braking * 0.85);
      speeds[step % SAMPLES] = Math.min(around(speeds, step), braked);
    }
    profiles.set(model, (profile = alongLap(speeds)));
  }
  return profile;
}

/** The speed from which a car slows to `endSpeed` in `metres`. */
export const brakingSpeed = (endSpeed: number, metres: number, braking: number): number =>
  Math.sqrt(endSpeed ** 2 + 2 * braking * Math.max(0, metres));

/** What the engine has left once it has pushed the air aside. */
export const thrust = (model: Model, speed: number): number =>
  model.acceleration * (1 - (speed / model.topSpeed) ** 1.5);
