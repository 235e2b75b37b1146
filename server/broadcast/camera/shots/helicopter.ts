import { forward } from '../../../../shared/camera/pose';
import { clamp, signedDegrees, toDegrees } from '../../../../shared/maths';
import { add, length, ORIGIN, scale } from '../../../../shared/vector';
import { Spring, VectorSpring } from '../spring';
import type { CameraWorld } from '../world';
import type { CarEstimate } from '../smoothedCar';
import type { CameraPlacer } from './follow';

/** It keeps well to one side, since a camera that passes over its car spins round. */
const RADIUS_M = 75;
const HEIGHT_M = 48;
/** From the way the car is going to where the helicopter is: behind and to the left. */
const BEARING_DEGREES = 130;
const CLEARANCE_M = 25;

/** Flies with the car, and swings round behind it slowly as the lap turns. */
export class HelicopterPlacer implements CameraPlacer {
  readonly tightM = 28;
  #flight: { centre: VectorSpring; bearing: Spring; height: Spring } | undefined;

  constructor(private readonly world: CameraWorld) {}

  place(car: CarEstimate, seconds: number): ReturnType<CameraPlacer['place']> {
    const cut = car.fresh || !this.#flight;
    if (cut || !this.#flight) {
      const centre = new VectorSpring(add(car.position, scale(car.velocity, -0.5)));
      centre.nudge(ORIGIN, car.velocity);
      const bearing = new Spring(car.heading + BEARING_DEGREES);
      const height = new Spring(car.position.z + HEIGHT_M);
      this.#flight = { centre, bearing, height };
    }
    const { centre, bearing, height } = this.#flight;
    // A spinning or parked car is not chased round.
    const going = toDegrees(Math.atan2(-car.velocity.x, car.velocity.y));
    const swing = signedDegrees(going + BEARING_DEGREES - bearing.value) * clamp(length(car.velocity) / 15, 0, 1);
    const heading = bearing.follow(bearing.value + swing, 0.3, seconds);
    const { x, y } = add(centre.follow(car.position, 4, seconds), scale(forward({ heading, pitch: 0 }), RADIUS_M));
    const groundZ = this.world.track.terrain?.heightAt(x, y) ?? -Infinity;
    const z = height.follow(Math.max(car.position.z + HEIGHT_M, groundZ + CLEARANCE_M), 1, seconds);
    return { from: { x, y, z }, cut };
  }
}
