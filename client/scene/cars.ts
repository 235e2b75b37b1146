import {
  BoxGeometry,
  CircleGeometry,
  Color,
  Group,
  InstancedMesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  Object3D,
} from 'three';
import type { FrameCar } from '../../shared/carsFrame';
import { clamp, lerp, toRadians } from '../../shared/maths';
import { buildCarModel } from './carModel';

const MAX_CARS = 255;
const SLOPE_BASE_M = 2;

/** For a car that is not in the running order yet. */
const UNKNOWN_COLOUR = '#9aa5b5';

/** Every car, in four draw calls. */
export class Cars extends Group {
  colours: ReadonlyMap<number, string> = new Map();
  /** These carry a light bar. */
  officials: ReadonlySet<number> = new Set();
  readonly #lightBars = new InstancedMesh(
    new BoxGeometry(1.2, 0.3, 0.2).translate(0, -0.3, 1.38),
    new MeshBasicMaterial({ color: '#ffe14a' }),
    MAX_CARS,
  );
  readonly #paint: InstancedMesh;
  readonly #meshes: InstancedMesh[];
  readonly #slopes = new Map<number, { from: FrameCar; pitch: number }>();
  readonly #placer = new Object3D();
  readonly #colour = new Color();

  constructor() {
    super();
    const { paint, trim } = buildCarModel();
    const lit = (): MeshLambertMaterial => new MeshLambertMaterial({ vertexColors: true });
    const shadow = new CircleGeometry(1.45, 4, Math.PI / 4).scale(1.05, 2.3, 1).translate(-0.1, 0.05, 0.07);
    const shade = new MeshBasicMaterial({ color: 0, transparent: true, opacity: 0.45, depthWrite: false });
    this.#paint = new InstancedMesh(paint, lit(), MAX_CARS);
    this.#paint.setColorAt(0, this.#colour);
    this.#meshes = [this.#paint, new InstancedMesh(trim, lit(), MAX_CARS), new InstancedMesh(shadow, shade, MAX_CARS)];
    for (const mesh of [...this.#meshes, this.#lightBars])
      this.add(Object.assign(mesh, { frustumCulled: false, count: 0 }));
  }

  colourOf(plid: number): string {
    return this.colours.get(plid) ?? UNKNOWN_COLOUR;
  }

  place(cars: readonly FrameCar[]): void {
    this.#lightBars.count = 0;
    cars.slice(0, MAX_CARS).forEach((car, index) => {
      this.#placer.position.copy(car);
      this.#placer.rotation.set(this.#pitchOf(car), 0, toRadians(car.heading), 'ZXY');
      this.#placer.updateMatrix();
      for (const mesh of this.#meshes) mesh.setMatrixAt(index, this.#placer.matrix);
      if (this.officials.has(car.plid)) this.#lightBars.setMatrixAt(this.#lightBars.count++, this.#placer.matrix);
      this.#paint.setColorAt(index, this.#colour.set(this.colourOf(car.plid)));
    });
    for (const mesh of this.#meshes) {
      mesh.count = Math.min(cars.length, MAX_CARS);
      mesh.instanceMatrix.needsUpdate = true;
    }
    this.#lightBars.instanceMatrix.needsUpdate = true;
    this.#paint.instanceColor!.needsUpdate = true;
  }

  /** The game does not send a car's pitch, so it comes from the slope just driven. */
  #pitchOf(car: FrameCar): number {
    const { from, pitch } = this.#slopes.get(car.plid) ?? { from: car, pitch: 0 };
    const turn = toRadians(car.heading);
    const ahead = (from.x - car.x) * Math.sin(turn) + (car.y - from.y) * Math.cos(turn);
    const moved = Math.abs(ahead) > SLOPE_BASE_M;
    const now = moved ? lerp(pitch, clamp((car.z - from.z) / ahead, -0.25, 0.25), 0.5) : pitch;
    this.#slopes.set(car.plid, { from: moved ? car : from, pitch: now });
    return now;
  }
}
