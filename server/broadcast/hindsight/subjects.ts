// Which car to be on, and when, so that the most is seen whole.
import type { Work } from '../../track/slices';
import type { Moment } from './moments';

/** No subject is held for less than four seconds; the rest allows for the cut's way to the game. */
export const PLANNED_HOLD_MS = 4250;
/** A longer wait between two moments is left to the live director. */
export const QUIET_MS = 40_000;
/** The time that a cut may take to be decided and sent. */
const CUT_MS = 250;

/** A moment, seen by following one of its cars. */
export interface Sighting {
  moment: Moment;
  plid: number;
}

interface Step extends Sighting {
  /** The worth of the best plan that ends with this sighting. */
  total: number;
  /** The soonest that this plan can have cut to the car. */
  cutMs: number;
  previous: Step | undefined;
}

/**
 * The sightings that are worth most together, in order, less `cutCost` for each change of car. `weightOf` multiplies
 * what is seen of a car, and 0 rules it out. The best plan that ends with a sighting extends the best that ends with an
 * earlier one, so each is worked out once.
 */
export function* chooseSightings(
  moments: Moment[],
  weightOf: (plid: number) => number,
  cutCost: number,
): Work<Sighting[]> {
  const steps: Step[] = [];
  let best: Step | undefined;
  /** The best of the steps before `settled`. They ended so long ago that anything can follow them. */
  let bestSettled: Step | undefined;
  let settled = 0;

  for (const moment of moments.toSorted((a, b) => a.toMs - b.toMs)) {
    for (let old; (old = steps[settled]) && old.moment.toMs < moment.fromMs - QUIET_MS; settled++) {
      if (old.total > (bestSettled?.total ?? 0)) bestSettled = old;
    }
    const recent = steps.slice(settled);
    for (const [index, plid] of moment.plids.entries()) {
      // Other things being equal, the car that makes the move is the subject.
      const worth = moment.worth * weightOf(plid) * (index === 0 ? 1 : 0.99);
      if (worth === 0) continue;
      const total = (bestSettled?.total ?? 0) + worth - cutCost;
      let step: Step = { moment, plid, total, cutMs: -Infinity, previous: bestSettled };
      for (const previous of recent) {
        const stays = previous.plid === plid;
        const cutMs = stays ? previous.cutMs : Math.max(previous.moment.toMs, previous.cutMs + PLANNED_HOLD_MS);
        const total = previous.total + worth - (stays ? 0 : cutCost);
        if (cutMs + CUT_MS <= moment.fromMs && total > step.total) step = { moment, plid, total, cutMs, previous };
      }
      steps.push(step);
      if (step.total > (best?.total ?? 0)) best = step;
    }
    yield;
  }

  const sightings: Sighting[] = [];
  for (let step = best; step; step = step.previous) sightings.push({ moment: step.moment, plid: step.plid });
  return sightings.reverse();
}

/** One car on air, through one or more moments. */
export interface Subject {
  plid: number;
  fromMs: number;
  toMs: number;
  moments: Moment[];
}

/** Where the plan takes over from the live director, and hands back. */
const LEAD_IN_MS = 12_000;
const AFTERMATH_MS = 6000;
/** Of the time between two moments, this share stays with the first. A cut can be late, but never early. */
const AFTERMATH_SHARE = 0.3;

/** Places the cuts between the sightings. */
export function subjectsOf(sightings: Sighting[]): Subject[] {
  const subjects: Subject[] = [];
  for (const { moment, plid } of sightings) {
    const last = subjects.at(-1);
    if (last?.plid === plid && moment.fromMs - last.toMs <= QUIET_MS) {
      last.moments.push(moment);
      last.fromMs = Math.min(last.fromMs, moment.fromMs);
      last.toMs = moment.toMs;
    } else subjects.push({ plid, fromMs: moment.fromMs, toMs: moment.toMs, moments: [moment] });
  }

  // From the end, each cut is brought forward to the latest that leaves the next its least hold.
  let nextCutMs = Infinity;
  for (const subject of subjects.toReversed()) {
    nextCutMs = subject.fromMs = Math.min(subject.fromMs - CUT_MS, nextCutMs - PLANNED_HOLD_MS);
  }
  let last: Subject | undefined;
  for (const subject of subjects) {
    const spareMs = subject.fromMs - (last?.toMs ?? -Infinity);
    if (!last || spareMs > QUIET_MS) {
      if (last) last.toMs += AFTERMATH_MS;
      subject.fromMs -= LEAD_IN_MS;
    } else {
      const crashed = last.moments.at(-1)?.kind === 'crash';
      const aftermathMs = Math.max(spareMs * AFTERMATH_SHARE, crashed ? Math.min(AFTERMATH_MS, spareMs / 2) : 0);
      const wantedMs = Math.max(last.toMs + aftermathMs, last.fromMs + PLANNED_HOLD_MS);
      last.toMs = subject.fromMs = Math.min(subject.fromMs, wantedMs);
    }
    last = subject;
  }
  if (last) last.toMs += AFTERMATH_MS;
  return subjects;
}
