import type { CameraSite } from '../../../shared/protocol/camera';
import type { Work } from '../slices';
import { findSites, type Site } from './sites';
import { bestHandOver, type LapSamples, type Viewpoint } from './viewpoint';

/** In samples between one camera and the next. The least keeps a shot long enough to watch. */
const MIN_GAP = 8;
const MAX_GAP = 36;
/** Bridges a stretch with no site at all, but only when nothing else will. */
const LONG_GAP_COST = 1e6;

interface Link extends Site {
  /** Samples from the start of the chain. */
  at: number;
  total: number;
  before?: Link;
}

function viewCost(viewpoint: Viewpoint, fromOffset: number, toOffset: number): number {
  let cost = 0;
  for (let offset = fromOffset; offset <= toOffset; offset++) cost += viewpoint.cost(offset);
  return cost;
}

/** Gives each link the cheapest chain of cameras that leads to it. */
function* join(links: Link[]): Work<void> {
  for (const [index, link] of links.entries()) {
    for (let earlier = index - 1; earlier >= 0; earlier--) {
      const before = links[earlier]!;
      const gap = link.at - before.at;
      if (gap > MAX_GAP && link.total < Infinity) break;
      if (gap < MIN_GAP || before.total === Infinity) continue;
      const stretch = gap > MAX_GAP ? LONG_GAP_COST : bestHandOver(before.viewpoint, link.viewpoint, gap).cost;
      const total = before.total + stretch + link.cost;
      if (total < link.total) Object.assign(link, { total, before });
      yield;
    }
  }
}

/** A circuit's chain starts from the best site of all and ends there. */
function* chainRound(sites: Site[], count: number): Work<Link | undefined> {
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
  const start: Link = { ...anchor, at: 0, total: 0 };
  const end: Link = { ...anchor, at: count, total: Infinity };
  yield* join([start, ...others.sort((a, b) => a.at - b.at), end]);
  return end.before ?? start;
}

/** On a strip, the first camera also films the start and the last one the end. */
function* chainAlong(sites: Site[], count: number): Work<Link | undefined> {
  const links: Link[] = [];
  const edgeCost = (viewpoint: Viewpoint, from: number, to: number): number =>
    to - from > MAX_GAP ? LONG_GAP_COST * (to - from) : viewCost(viewpoint, from, to);
  for (const site of sites) {
    const at = site.viewpoint.home;
    links.push({ ...site, at, total: site.cost + edgeCost(site.viewpoint, -at, 0) });
    yield;
  }
  yield* join(links);
  let last = links[0];
  let best = Infinity;
  for (const link of links) {
    const total = link.total + edgeCost(link.viewpoint, 1, count - 1 - link.at);
    if (total < best) {
      last = link;
      best = total;
    }
    yield;
  }
  return last;
}

/** The set of cameras that films the whole lap best. The same track always gives the same set. */
export function* generateCameras(samples: LapSamples): Work<CameraSite[]> {
  const sites = yield* findSites(samples);
  if (sites.length === 0) return [];
  const chain = samples.course.closed ? chainRound : chainAlong;
  const chosen: Viewpoint[] = [];
  for (let link = yield* chain(sites, samples.all.length); link; link = link.before) chosen.push(link.viewpoint);
  return chosen.sort((a, b) => a.home - b.home).map(({ position }, index) => ({ id: String(index + 1), position }));
}
