import type { CameraSite } from '../../../shared/protocol/camera';
import type { Work } from '../slices';
import { findSites, type Site } from './sites';
import { bestHandOver, type LapSamples, type Viewpoint } from './viewpoint';

/** In samples between one camera and the next. The least keeps a shot long enough to watch. */
const MIN_GAP = 8;
const MAX_GAP = 36;
/** Bridges a stretch with no site at all, but only when nothing else will. */
const LONG_GAP_COST = 1e6;

interface Chained extends Site {
  /** Samples from the start of the chain. */
  at: number;
  total: number;
  before?: Chained;
}

function viewCost(viewpoint: Viewpoint, fromOffset: number, toOffset: number): number {
  let cost = 0;
  for (let offset = fromOffset; offset <= toOffset; offset++) cost += viewpoint.cost(offset);
  return cost;
}

/** Gives each site the cheapest chain of cameras that leads to it. */
function* join(chained: Chained[]): Work<void> {
  for (const [index, next] of chained.entries()) {
    for (let earlier = index - 1; earlier >= 0; earlier--) {
      const before = chained[earlier]!;
      const gap = next.at - before.at;
      if (gap > MAX_GAP && next.total < Infinity) break;
      if (gap < MIN_GAP || before.total === Infinity) continue;
      const stretch = gap > MAX_GAP ? LONG_GAP_COST : bestHandOver(before.viewpoint, next.viewpoint, gap).cost;
      const total = before.total + stretch + next.cost;
      if (total < next.total) Object.assign(next, { total, before });
      yield;
    }
  }
}

/** A circuit's chain starts from the best site of all and ends there. */
function* chainRound(sites: Site[], count: number): Work<Chained | undefined> {
  let anchor = sites[0]!;
  let best = Infinity;
  for (const site of sites) {
    const merit = site.cost + viewCost(site.viewpoint, -10, 5);
    if (merit < best) {
      anchor = site;
      best = merit;
    }
    yield;
  }
  const at = (site: Site): number => (site.viewpoint.home - anchor.viewpoint.home + count) % count;
  const others = sites.filter((site) => at(site) > 0).map((site) => ({ ...site, at: at(site), total: Infinity }));
  const start: Chained = { ...anchor, at: 0, total: 0 };
  const end: Chained = { ...anchor, at: count, total: Infinity };
  yield* join([start, ...others.sort((a, b) => a.at - b.at), end]);
  return end.before ?? start;
}

/** On a strip, the first camera also covers the start and the last one the end. */
function* chainAlong(sites: Site[], count: number): Work<Chained | undefined> {
  const chained: Chained[] = [];
  const edgeCost = (viewpoint: Viewpoint, from: number, to: number): number =>
    to - from > MAX_GAP ? LONG_GAP_COST * (to - from) : viewCost(viewpoint, from, to);
  for (const site of sites) {
    const at = site.viewpoint.home;
    chained.push({ ...site, at, total: site.cost + edgeCost(site.viewpoint, -at, 0) });
    yield;
  }
  yield* join(chained);
  let last = chained[0];
  let best = Infinity;
  for (const next of chained) {
    const total = next.total + edgeCost(next.viewpoint, 1, count - 1 - next.at);
    if (total < best) {
      last = next;
      best = total;
    }
    yield;
  }
  return last;
}

/** The cameras that cover the whole lap best. The same track always gives the same ones. */
export function* generateCameras(samples: LapSamples): Work<CameraSite[]> {
  const sites = yield* findSites(samples);
  if (sites.length === 0) return [];
  const chain = samples.course.closed ? chainRound : chainAlong;
  const chosen: Viewpoint[] = [];
  for (let next = yield* chain(sites, samples.all.length); next; next = next.before) chosen.push(next.viewpoint);
  return chosen.sort((a, b) => a.home - b.home).map(({ position }, index) => ({ id: String(index + 1), position }));
}
