import type { CameraSite, TracksideCamera } from '../../../shared/protocol/camera';
import type { Work } from '../slices';
import { bestHandOver, HIDDEN_COST, Viewpoint, type LapSamples } from './viewpoint';

/** Each camera reaches this many samples into its neighbours' stretches, as far as it can see. */
const OVERLAP = 2;

/** From a hand-over at `offset`, the offset at which its coverage ends. */
function reach(viewpoint: Viewpoint, offset: number, way: 1 | -1): number {
  for (let step = 1; step <= OVERLAP; step++) {
    if (viewpoint.cost(offset + way * step) >= HIDDEN_COST) return offset + way * (step - 0.75);
  }
  return offset + way * OVERLAP;
}

/** Shares the lap out among cameras, wherever they stand. The stretches overlap, and leave no gap. */
export function* shareOut(samples: LapSamples, sites: readonly CameraSite[]): Work<TracksideCamera[]> {
  const { course, stepM, all } = samples;
  const cameras: (CameraSite & { viewpoint: Viewpoint })[] = [];
  for (const site of sites) {
    const home = Math.round(course.locate(site.position).alongM / stepM) % all.length;
    cameras.push({ ...site, viewpoint: new Viewpoint(samples, site.position, home) });
    yield;
  }
  cameras.sort((a, b) => a.viewpoint.home - b.viewpoint.home);

  // For each camera, how many samples it keeps a car after its own, and how many the next has it before its own.
  const handOvers: { after: number; before: number }[] = [];
  for (const [index, { viewpoint }] of cameras.entries()) {
    const next = (cameras[index + 1] ?? cameras[0]!).viewpoint;
    const last = index === cameras.length - 1;
    const gap = next.home - viewpoint.home + (last ? all.length : 0);
    for (let step = 0; step <= gap; step++) {
      viewpoint.cost(step);
      next.cost(-step);
      yield;
    }
    const after = last && !course.closed ? all.length - viewpoint.home : bestHandOver(viewpoint, next, gap).after;
    handOvers.push({ after, before: gap - after });
  }

  return cameras.map(({ id, position, viewpoint }, index) => {
    const metres = (offset: number): number => (viewpoint.home + offset) * stepM;
    const fromM = metres(reach(viewpoint, -handOvers.at(index - 1)!.before, -1));
    const toM = metres(reach(viewpoint, handOvers[index]!.after, 1));
    const spanM = course.closed ? Math.min(course.lengthM, toM - fromM) : course.wrap(toM) - course.wrap(fromM);
    return { id, position, fromM: course.wrap(fromM), spanM };
  });
}
