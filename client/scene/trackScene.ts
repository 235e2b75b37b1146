import {
  DirectionalLight,
  Fog,
  HemisphereLight,
  Scene,
  type Camera,
  type Object3D,
  type Raycaster,
  type WebGLRenderer,
} from 'three';
import { carColour } from '../../shared/carColour';
import type { FrameCar } from '../../shared/carsFrame';
import { withOfficials } from '../../shared/mixer/cars';
import type { TrackReply } from '../../shared/protocol/track';
import { Signal } from '../../shared/signal';
import { Course } from '../../shared/track/course';
import { decodeScenery, type Scenery } from '../../shared/track/scenery';
import type { Vector } from '../../shared/vector';
import { listen, readChannel } from '../common/channels';
import { request } from '../common/commands';
import { watchCars } from '../common/motion';
import { watchTrackLine } from '../common/trackLine';
import { Cars } from './cars';
import { buildCircuit, buildField, START_LIGHTS } from './circuit/circuit';
import { discard, SUN } from './shapes';
import { buildSky, HAZE } from './sky';
import { buildVenue } from './venue';

interface TrackData {
  course: Course | null;
  scenery: Scenery | null;
  demo: boolean;
}

/** Without its scenery, the track is still drawn from its line. */
const fetchScenery = (): Promise<Scenery | null> =>
  request('/api/track/scenery')
    .then(async (response) => decodeScenery(await response.arrayBuffer()))
    .catch(() => null);

/** Calls `onTrack` whenever the track's line or scenery changes, until the returned function is called. */
function watchTrack(onTrack: (track: TrackData) => void): () => void {
  let latest: TrackReply | undefined;
  async function complete(reply: TrackReply): Promise<void> {
    latest = reply;
    const scenery = reply.scenery ? await fetchScenery() : null;
    if (latest === reply)
      onTrack({ course: reply.line && new Course(reply.line), scenery, demo: reply.origin === 'demo' });
  }
  const stop = watchTrackLine((reply) => void complete(reply));
  return () => {
    latest = undefined;
    stop();
  };
}

function buildLand({ course, scenery, demo }: TrackData): Object3D {
  if (scenery) return buildVenue(scenery);
  return course ? buildCircuit(course, demo) : buildField();
}

/** The track and the live cars. One is shared by every picture on the page. */
export class TrackScene {
  static #shared: TrackScene | undefined;
  static #users = 0;

  /** Something in it needs drawing again. */
  readonly changed = new Signal();
  track: TrackData = { course: null, scenery: null, demo: false };
  readonly #scene = new Scene();
  readonly #fog = new Fog(HAZE);
  readonly #sky = buildSky();
  readonly #cars = new Cars();
  #land = buildLand(this.track);
  readonly #stops: (() => void)[];

  /** Each use ends with `release`. */
  static acquire(): TrackScene {
    TrackScene.#users++;
    return (TrackScene.#shared ??= new TrackScene());
  }

  private constructor() {
    const sun = new DirectionalLight('#fff6e6', 2);
    const ambient = new HemisphereLight('#ffffff', '#66705c', 1.7);
    sun.position.copy(SUN);
    ambient.position.set(0, 0, 1);
    this.#scene.add(this.#sky, this.#land, this.#cars, sun, ambient);
    this.#scene.fog = this.#fog;
    this.#paintCars();
    this.#stops = [
      watchTrack((track) => {
        discard(this.#land);
        this.track = track;
        this.#land = buildLand(track);
        this.#scene.add(this.#land);
        this.#switchLights();
        this.changed.emit();
      }),
      watchCars(() => this.changed.emit()),
      listen('session', () => this.#switchLights()),
      listen('timing', () => this.#paintCars()),
      listen('officials', () => this.#paintCars()),
    ];
  }

  colourOf(plid: number): string {
    return this.#cars.colourOf(plid);
  }

  /** Where a ray first meets the land. */
  landUnder(caster: Raycaster): Vector | undefined {
    return caster.intersectObject(this.#land)[0]?.point;
  }

  render(renderer: WebGLRenderer, camera: Camera, cars: readonly FrameCar[]): void {
    // The haze keeps its distance from a camera that is high up, which would otherwise see nothing else.
    this.#fog.near = 250 + Math.abs(camera.position.z) * 3;
    this.#fog.far = this.#fog.near + 4200;
    this.#sky.position.copy(camera.position);
    this.#cars.place(cars);
    renderer.render(this.#scene, camera);
  }

  release(): void {
    if (--TrackScene.#users > 0) return;
    TrackScene.#shared = undefined;
    this.#stops.forEach((stop) => stop());
    discard(this.#scene);
  }

  #switchLights(): void {
    const lights = this.#land.getObjectByName(START_LIGHTS);
    const on = readChannel('session')?.phase === 'grid';
    if (!lights || lights.visible === on) return;
    lights.visible = on;
    this.changed.emit();
  }

  #paintCars(): void {
    const rows = withOfficials(readChannel('timing'), readChannel('officials')).filter(
      ({ status }) => status !== 'out',
    );
    this.#cars.officials = new Set(rows.filter(({ position }) => position === 0).map(({ plid }) => plid));
    const before = this.#cars.colours;
    this.#cars.colours = new Map(rows.map((row) => [row.plid, carColour(row)]));
    if ([...this.#cars.colours].some(([plid, colour]) => before.get(plid) !== colour)) this.changed.emit();
  }
}
