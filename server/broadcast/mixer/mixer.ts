import { carOfPreset, carWithPlid, stepFrom, type Car } from '../../../shared/mixer/cars';
import { findCars } from '../../../shared/mixer/findCars';
import { cameraOf, secondCarOf } from '../../../shared/mixer/shots';
import type { Shot, StoredPosition } from '../../../shared/protocol/camera';
import type { CameraChoice, Preset, ShotPick } from '../../../shared/protocol/mixer';
import type { PathSummary } from '../../../shared/protocol/paths';
import { notNow } from '../../../shared/refusal';

/** What there is to choose from. */
interface MixerSources {
  cars: () => readonly Car[];
  positions: () => readonly StoredPosition[];
  paths: () => readonly Pick<PathSummary, 'name' | 'needsCar'>[];
  preset: (slot: number) => Preset;
}

interface Selection {
  car: Car | undefined;
  withCar: Car | undefined;
  camera: CameraChoice;
}

const NOTHING_STORED = {
  position: 'No camera position is stored for this track. Fly the free view in LFS (Shift+U), then press Store view.',
  path: 'This track has no camera paths yet. Make one in the editor.',
};

/** The preview, and the rules that turn a pick of car and camera into a shot. */
export class Mixer {
  /** By row id, which survives a change of PLID and is never another car's. Until one is picked, the leader. */
  #carId: string | undefined;
  #withId: string | undefined;
  #camera: CameraChoice = { kind: 'track' };
  /** What a newly picked car is shown with when the camera in use cannot follow it. */
  #following: CameraChoice = this.#camera;

  constructor(private readonly sources: MixerSources) {}

  get preview(): Selection {
    const cars = this.sources.cars();
    const car = cars.find(({ id }) => id === this.#carId);
    return { car: car ?? cars[0], withCar: car && cars.find(({ id }) => id === this.#withId), camera: this.#camera };
  }

  select(pick: ShotPick): void {
    const { car, withCar, camera } = this.#apply(pick, this.preview);
    this.#carId = car?.id;
    this.#withId = withCar?.id;
    this.#camera = camera;
    if (this.#follows(camera)) this.#following = camera;
  }

  previewShot(): Shot {
    return this.#shotOf(this.preview);
  }

  /** The shot on air with the picked parts changed. Parts that it lacks come from the preview. */
  directShot(pick: ShotPick, onAir: Shot | null): Shot {
    const cars = this.sources.cars();
    const from: Selection = {
      car: carWithPlid(cars, onAir?.plid) ?? this.preview.car,
      withCar: carWithPlid(cars, secondCarOf(onAir)),
      camera: (onAir && cameraOf(onAir)) ?? this.#following,
    };
    return this.#shotOf(this.#apply(pick, from));
  }

  previewAsPreset(): Preset {
    const { car, camera } = this.preview;
    if (car) return { car: { kind: 'driver', userName: car.userName, name: car.name, number: car.number }, camera };
    return { car: { kind: 'place', position: 1 }, camera };
  }

  #apply(pick: ShotPick, from: Selection): Selection {
    const preset = pick.preset === undefined ? undefined : this.sources.preset(pick.preset);
    const chosen = pick.camera ? this.#named(pick.camera, from.camera) : preset?.camera;
    const car = preset ? this.#presetCar(preset, chosen) : this.#pickedCar(pick, from.car);
    const withCar = pick.withPlid === undefined ? undefined : this.#carWithPlid(pick.withPlid);
    if (!car) return { car: from.car, withCar: withCar ?? from.withCar, camera: chosen ?? from.camera };
    return { car, withCar, camera: chosen ?? (this.#follows(from.camera) ? from.camera : this.#following) };
  }

  #pickedCar({ plid, find, step }: ShotPick, from: Car | undefined): Car | undefined {
    if (plid !== undefined) return this.#carWithPlid(plid);
    if (step !== undefined) return stepFrom(this.sources.cars(), from, step);
    if (find === undefined) return undefined;
    const [found] = findCars(this.sources.cars(), find);
    if (!found) throw notNow(`No car matches “${find}”. Give a place (P3), a number (#21) or part of a name.`);
    return found;
  }

  #presetCar(preset: Preset, camera: CameraChoice | null | undefined): Car | undefined {
    if (camera && !this.#follows(camera)) return undefined;
    const car = carOfPreset(this.sources.cars(), preset);
    if (car) return car;
    const wanted = preset.car;
    throw notNow(
      wanted.kind === 'place' ? `No car is in P${wanted.position}.` : `${wanted.name} is not in this session.`,
    );
  }

  #carWithPlid(plid: number): Car {
    const car = carWithPlid(this.sources.cars(), plid);
    if (!car) throw notNow(`No car in this session has PLID ${plid}.`);
    return car;
  }

  #named(wanted: NonNullable<ShotPick['camera']>, from: CameraChoice): CameraChoice {
    if (wanted.kind === 'view') return wanted;
    if (wanted.kind !== 'position' && wanted.kind !== 'path') return { kind: wanted.kind };
    const { kind } = wanted;
    const names = (kind === 'path' ? this.sources.paths() : this.sources.positions()).map(({ name }) => name);
    const name = wanted.name ?? names[(names.indexOf(from.kind === kind ? from.name : '') + 1) % names.length];
    if (name === undefined) throw notNow(NOTHING_STORED[kind]);
    if (!names.includes(name)) throw notNow(`This track has no ${kind} called “${name}”.`);
    return { kind, name };
  }

  #follows(camera: CameraChoice): boolean {
    if (camera.kind === 'path') return this.sources.paths().some((path) => path.name === camera.name && path.needsCar);
    return camera.kind !== 'position';
  }

  #shotOf({ car, withCar, camera }: Selection): Shot {
    if (camera.kind === 'position') {
      const stored = this.sources.positions().find(({ name }) => name === camera.name);
      if (!stored) throw notNow(`This track has no position called “${camera.name}”.`);
      return { kind: 'pose', ...stored };
    }
    if (camera.kind === 'path' && !this.#follows(camera)) return { kind: 'path', name: camera.name };
    if (!car) throw notNow('There is no car to show yet.');
    if (carWithPlid(this.sources.cars(), car.plid)?.id !== car.id)
      throw notNow(`${car.name} has left. Pick another car.`);
    const { plid } = car;
    if (camera.kind === 'view') return { ...camera, plid };
    if (camera.kind === 'path') return { kind: 'path', name: camera.name, plid };
    return { kind: camera.kind, plid, ...(withCar && withCar.id !== car.id && { withPlid: withCar.plid }) };
  }
}
