import type { CameraSite, TracksideCamera } from '../../../shared/protocol/camera';
import { Signal } from '../../../shared/signal';
import type { Course } from '../../../shared/track/course';
import type { TrackLine } from '../../../shared/track/line';
import type { TrackService } from '../currentTrack';
import { inSlices, type Work } from '../slices';
import type { Terrain } from '../terrain';
import { shareOut } from './coverage';
import { generateCameras } from './generate';
import { LapSamples } from './viewpoint';

/** Cameras with the course that their stretches are measured on. */
export interface Coverage {
  course: Course;
  cameras: readonly TracksideCamera[];
}

/** Without `sites`, the cameras are generated. */
export function* cover(course: Course, terrain?: Terrain, sites?: readonly CameraSite[]): Work<Coverage> {
  const samples = new LapSamples(course, terrain);
  return { course, cameras: yield* shareOut(samples, sites ?? (yield* generateCameras(samples))) };
}

/** Placing cameras takes a quarter of a second, and the demo's line is the same one every time that it is chosen. */
const generated = new WeakMap<TrackLine, Coverage['cameras']>();

function* coverOnce(course: Course): Work<Coverage> {
  const cameras = generated.get(course.line) ?? (yield* cover(course)).cameras;
  generated.set(course.line, cameras);
  return { course, cameras };
}

/** The present track's trackside cameras. While new ones are being worked out, the old ones stay in use. */
export class CameraSet {
  readonly changed = new Signal();
  coverage: Coverage | undefined;
  /** Resolves when the latest update is done. */
  settled: Promise<void> = Promise.resolve();
  #inputs: unknown[] = [];

  /** `saved` gives the user's own cameras for the track, if there are any. */
  constructor(
    private readonly track: TrackService,
    private readonly saved: () => readonly CameraSite[] | undefined,
  ) {}

  get course(): Course | undefined {
    return this.track.course;
  }

  get terrain(): Terrain | undefined {
    return this.track.terrain;
  }

  update(): Promise<void> {
    const { course, terrain } = this.track;
    const sites = this.saved();
    const inputs = [course, terrain, sites];
    if (inputs.every((input, index) => input === this.#inputs[index])) return this.settled;
    this.#inputs = inputs;
    if (!course) this.#use(undefined);
    const wanted = (): boolean => this.#inputs === inputs;
    const work = course
      ? inSlices(terrain || sites ? cover(course, terrain, sites) : coverOnce(course), wanted)
      : Promise.resolve(undefined);
    return (this.settled = work.then((coverage) => (wanted() ? this.#use(coverage) : this.settled)));
  }

  close(): void {
    this.#inputs = [];
    this.settled = Promise.resolve();
  }

  #use(coverage: Coverage | undefined): void {
    this.coverage = coverage;
    this.changed.emit();
  }
}
