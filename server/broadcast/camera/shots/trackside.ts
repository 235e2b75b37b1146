import { modulo } from '../../../../shared/maths';
import type { TracksideCamera } from '../../../../shared/protocol/camera';
import { distance, length } from '../../../../shared/vector';
import type { Coverage } from '../../../track/cameras/cameraSet';
import { panSpeed } from '../../../track/cameras/viewpoint';
import type { CameraWorld } from '../world';
import type { CarEstimate } from '../smoothedCar';
import type { CameraPlacer } from './follow';

/** Beyond this even the longest lens shows too much. A camera is taken up again only well inside it. */
const MAX_RANGE_M = 430;
const TAKE_UP_RANGE_M = 380;
/** In degrees a second. A pan is calm enough to cut from below the first; above the second, a cut waits if it can. */
const CALM_PAN = 6;
const MID_PAN = 15;
const MIN_SHOT_S = 2.5;
/** How far past its stretch a camera may keep a car to finish a pan or a short shot. */
const GRACE_M = 40;
/** A shot does not open on a camera that would lose the car sooner than this. */
const WORTH_TAKING_S = 2;

export class TracksidePlacer implements CameraPlacer {
  readonly tightM = 12;
  #camera: TracksideCamera | undefined;
  #coverage: Coverage | undefined;
  #alongM: number | undefined;
  #heldS = 0;

  constructor(private readonly world: CameraWorld) {}

  place(car: CarEstimate, seconds: number): ReturnType<CameraPlacer['place']> {
    const { coverage } = this.world.track;
    const before = car.fresh ? undefined : this.#camera;
    const continuing = !car.fresh && coverage === this.#coverage;
    this.#alongM = coverage?.course.locate(car.position, continuing ? this.#alongM : undefined).alongM;
    this.#coverage = coverage;
    this.#heldS += seconds;
    const held = continuing ? before : before && this.#carriedOver(before);
    const camera = (this.#camera = held ? this.#handOver(held, car) : this.#best(car));
    if (!camera) return undefined;
    const cut = !before || distance(before.position, camera.position) > 0;
    if (cut) this.#heldS = 0;
    return { from: camera.position, cut, cameraId: camera.id };
  }

  /** The cameras have changed. One that has just been moved is shown at once; a replaced one finishes its shot. */
  #carriedOver(old: TracksideCamera): TracksideCamera | undefined {
    const { course, cameras = [] } = this.#coverage ?? {};
    const same = cameras.find(({ id, position }) => id === old.id && distance(position, old.position) < 30);
    if (same || !course || this.#alongM === undefined) return same;
    const passedM = Math.max(0, course.ahead(this.#alongM, course.locate(old.position, this.#alongM).alongM));
    return { ...old, fromM: this.#alongM - GRACE_M, spanM: passedM + 2 * GRACE_M };
  }

  #handOver(held: TracksideCamera, car: CarEstimate): TracksideCamera | undefined {
    const leftM = this.#left(held);
    const outsideM = Math.max(-leftM, leftM - held.spanM);
    if (outsideM > GRACE_M || distance(held.position, car.position) > MAX_RANGE_M) return this.#best(car);
    const next = this.#best(car);
    if (!next || next === held || this.#heldS < MIN_SHOT_S) return held;
    const pan = ({ position }: TracksideCamera): number => panSpeed(position, car.position, car.velocity);
    if (outsideM > 0) return pan(held) < MID_PAN ? next : held;
    return this.#left(next) > leftM && Math.max(pan(held), pan(next)) < CALM_PAN ? next : held;
  }

  /** Of the cameras that have the car, the one that will keep it longest. */
  #best(car: CarEstimate): TracksideCamera | undefined {
    const inRange = (this.#coverage?.cameras ?? []).filter(
      ({ position }) => distance(position, car.position) < TAKE_UP_RANGE_M,
    );
    const covering = (aheadM: number): TracksideCamera | undefined =>
      inRange
        .filter((camera) => Math.abs(this.#left(camera) - aheadM - camera.spanM / 2) < camera.spanM / 2 + 0.1)
        .sort((a, b) => this.#left(b) - this.#left(a))[0];
    const now = covering(0);
    const opening = car.fresh && now && this.#left(now) < length(car.velocity) * WORTH_TAKING_S;
    return (opening ? covering(Math.min(GRACE_M - 5, this.#left(now) + 1)) : undefined) ?? now;
  }

  /** Metres until the car leaves a camera's stretch: negative once it has, and over its span before it gets there. */
  #left({ fromM, spanM }: TracksideCamera): number {
    const alongM = this.#alongM ?? 0;
    const course = this.#coverage?.course;
    if (!course?.closed) return fromM + spanM - alongM;
    const slackM = (course.lengthM - spanM) / 2;
    return modulo(fromM + spanM - alongM + slackM, course.lengthM) - slackM;
  }
}
