import { isDeepStrictEqual } from 'node:util';
import { isCut } from '../../../shared/camera/cut';
import type { Pose } from '../../../shared/camera/pose';
import { project } from '../../../shared/camera/project';
import { MAX_TAGGED_CARS } from '../../../shared/graphics/catalogue';
import { CANVAS } from '../../../shared/graphics/layout';
import type { Lens } from '../../../shared/protocol/camera';
import type { GraphicsState } from '../../../shared/protocol/graphics';
import type { CarInPicture, TaggedCars } from '../../../shared/protocol/tags';
import { distance, type Vector } from '../../../shared/vector';
import type { Camera } from '../camera/camera';
import { TICK_MS } from '../camera/cameraSender';
import { SmoothedCar } from '../camera/smoothedCar';
import type { Clock } from '../clock';
import type { ProgrammeController } from '../programme';

/** In pixels a metre. Below this a car is a speck. */
const SMALLEST = 7;
/** Cars this far outside the canvas are still sent, so that a tag can follow one to the edge. */
const BORDER = 200;
/** A rival further from the car on air is not part of the scene, and may be behind a hill. */
const RIVAL_M = 120;
/**
 * A camera packet is for one or two ticks ahead. Whether the game glides there or jumps is not known, so the pose that
 * is used lies between the two.
 */
const POSE_AHEAD_MS = TICK_MS;
const MAX_DOUBT_M = 6;
/** After this much game time unread, what is known of the cars' motion is out of date. */
const STALE_MS = 2000;

const tenths = (value: number): number => Math.round(value * 10) / 10;

function inPicture(pose: Pose, plid: number, point: Vector): CarInPicture[] {
  const at = project(pose, point);
  if (!at || at.metre < SMALLEST) return [];
  const outside = Math.max(-at.x, at.x - CANVAS.width, -at.y, at.y - CANVAS.height);
  return outside > BORDER ? [] : [{ plid, x: tenths(at.x), y: tenths(at.y), metre: tenths(at.metre) }];
}

interface Parts {
  camera: Camera;
  programme: ProgrammeController;
  graphics: { readonly state: GraphicsState };
  clock: Clock;
}

/**
 * Finds the tagged cars in the picture as it is now. The pages draw a little in the past, which would leave a tag
 * behind its car, so this is done here, with the prediction that aims the camera.
 */
export class TagFinder {
  #found: TaggedCars = { atMs: 0, cuts: 0, cars: [] };
  #cars = new Map<number, SmoothedCar>();
  #lens: Lens | undefined;
  #shot = '';

  constructor(private readonly parts: Parts) {}

  /** The same object for as long as nothing moves. */
  read(): TaggedCars {
    const { camera, programme, graphics, clock } = this.parts;
    const { shot, sinceMs } = programme.onAir;
    const { showing, alone } = graphics.state;
    const wanted = shot && (showing.includes('tags') || alone.includes('tags'));
    const onAir = wanted ? camera.lens.read(POSE_AHEAD_MS) : null;
    const lens = onAir?.exact ? onAir : undefined;

    const before = this.#lens;
    const spanMs = lens && before ? Math.abs(lens.timeMs - before.timeMs) : Infinity;
    const key = `${sinceMs} ${shot?.kind} ${shot?.plid} ${camera.world.epoch}`;
    const cut = key !== this.#shot || (lens && before ? isCut(before.pose, lens.pose, spanMs) : lens !== before);
    this.#lens = lens;
    this.#shot = key;
    if (spanMs > STALE_MS) this.#cars.clear();

    const cars = lens ? this.#locate(lens) : [];
    if (cut || !isDeepStrictEqual(cars, this.#found.cars)) {
      this.#found = { atMs: tenths(clock.now()), cuts: this.#found.cuts + Number(cut), cars };
    }
    return this.#found;
  }

  #locate({ pose, timeMs }: Lens): CarInPicture[] {
    const { world } = this.parts.camera;
    const known = this.#cars;
    this.#cars = new Map(this.#choose(pose).map((plid) => [plid, known.get(plid) ?? new SmoothedCar(world, plid)]));
    return [...this.#cars].flatMap(([plid, car]) => {
      const estimate = car.at(timeMs);
      const trusted = estimate && estimate.doubtM <= MAX_DOUBT_M && !world.car(plid)?.lagging;
      return trusted ? inPicture(pose, plid, estimate.position) : [];
    });
  }

  #choose(pose: Pose): number[] {
    const { world } = this.parts.camera;
    const { plids, nearest } = this.parts.graphics.state.tagged;
    const cars = plids.flatMap((plid) => world.car(plid) ?? []);
    if (!nearest) return cars.filter((car) => distance(car, cars[0] ?? car) <= RIVAL_M).map(({ plid }) => plid);
    return cars
      .flatMap((car) => inPicture(pose, car.plid, car))
      .sort((a, b) => b.metre - a.metre)
      .slice(0, MAX_TAGGED_CARS)
      .map(({ plid }) => plid);
  }
}
