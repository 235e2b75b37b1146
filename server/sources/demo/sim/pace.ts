import { clamp } from '../../../../shared/maths';
import type { CarSample } from '../../../lfs/simulator/scenario';
import { alongLap, RACING_BENDS, SAMPLE_METRES, SAMPLES } from '../geometry';
import type { Model } from '../drivers';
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

/** Acceleration after drag. */
export const thrust = (model: Model, speed: number): number =>
  model.acceleration * (1 - (speed / model.topSpeed) ** 1.5);

const topOf = (model: Model, gear: number): number => (0.9 * model.topSpeed * (gear + 1)) / (model.gears + 1);

export function controlsOf(model: Model, speed: number, acceleration: number): CarSample['controls'] {
  let gear = 1;
  while (gear < model.gears && speed > topOf(model, gear) * 0.97) gear++;
  const load = acceleration / Math.max(1, thrust(model, speed));
  return {
    gear,
    rpm: clamp((model.maxRpm * speed) / topOf(model, gear), 1400, model.maxRpm),
    throttle: speed > 0.1 ? clamp(0.3 + load, 0, 1) : 0,
    brake: clamp((-acceleration - 2) / (model.braking - 4), 0, 1),
  };
}
