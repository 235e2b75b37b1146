import { isDeepStrictEqual } from 'node:util';
import type { Shot } from '../../../shared/protocol/camera';
import type { TimingRow } from '../../../shared/protocol/race';
import type { Race } from '../../race';
import { inSlices } from '../../track/slices';
import type { ProgrammeController } from '../programme';
import { planShots, type PlannedShot, type PlanOptions } from './plan';
import type { Scan } from './scan';
import { PLANNED_HOLD_MS } from './subjects';

/** Two cars this close on the road are a fight that anybody can see. */
const CLOSE_MS = 2000;
/** The live director's shot is cut short only when the plan's moment is this near. */
const URGENT_MS = 3000;
const MOST_LAG_MS = 2000;

interface Parts {
  race: Race;
  programme: ProgrammeController;
  scan: () => Scan | undefined;
  /** In game time, how late a cut reaches the game. It tells at high speeds. */
  lagMs: () => number;
  director: () => PlanOptions & { lockedPlid: number | null };
}

function areClose(a: TimingRow, b: TimingRow): boolean {
  const behind = a.classPosition > b.classPosition ? a : b;
  const neighbours = a.className === b.className && Math.abs(a.classPosition - b.classPosition) === 1;
  return neighbours && behind.classIntervalLaps === 0 && (behind.classIntervalMs ?? Infinity) < CLOSE_MS;
}

/**
 * Keeps a plan for the scanned replay, and puts its shots on air. The shot and its reason are public, so they say only
 * what is so at present.
 */
export class PlanPlayer {
  #planned: { scan: Scan | undefined; options: PlanOptions } | undefined;
  #shots: PlannedShot[] = [];
  #ready: Promise<void> = Promise.resolve();
  /** The plan's shot that was on air when it last looked. */
  #following: PlannedShot | undefined;
  #subject = { plid: undefined as number | undefined, sinceMs: 0 };

  constructor(private readonly parts: Parts) {}

  /** Plans again if the scan or the operator's choices have changed. Resolves when the plan is in use. */
  update(): Promise<void> {
    const scan = this.parts.scan();
    if (!scan && !this.#planned?.scan) return this.#ready;
    const { style, favouredPlids, ignoredPlids } = this.parts.director();
    // The lists come in running order, and a pass is no reason to plan again.
    const options = { style, favouredPlids: favouredPlids.toSorted(), ignoredPlids: ignoredPlids.toSorted() };
    const before = this.#planned;
    if (scan === before?.scan && isDeepStrictEqual(options, before?.options)) return this.#ready;
    if (scan !== before?.scan) this.#shots = [];
    const planned = (this.#planned = { scan, options });
    const wanted = (): boolean => this.#planned === planned;
    if (!scan) return this.#ready;
    return (this.#ready = inSlices(planShots(scan, options), wanted).then((shots) => {
      if (shots && wanted()) this.#shots = shots;
    }));
  }

  /** Whether anything that the plan means to show falls between these times. */
  hasMoment(fromMs: number, toMs: number): boolean {
    return this.#shots.some((shot) => shot.neededMs < toMs && shot.toMs > Math.max(fromMs, shot.neededMs));
  }

  /** False if this moment is not the plan's. */
  follow(nowMs: number): boolean {
    void this.update();
    const { programme } = this.parts;
    const plid = programme.onAir.shot?.plid;
    if (plid !== this.#subject.plid || nowMs < this.#subject.sinceMs) this.#subject = { plid, sinceMs: nowMs };
    const before = this.#following;
    this.#following = undefined;

    // The lag varies, and the plan must not step back when it falls.
    const dueMs = nowMs + Math.min(MOST_LAG_MS, this.parts.lagMs());
    const early = before !== undefined && dueMs < before.fromMs && before.fromMs - nowMs <= MOST_LAG_MS;
    const arrivesMs = early ? before.fromMs : dueMs;
    const planned = this.#shots.find(({ toMs }) => toMs > arrivesMs);
    if (!planned || planned.fromMs > arrivesMs || !programme.planMayCut) return false;
    const { lockedPlid, ignoredPlids } = this.parts.director();
    if (lockedPlid !== null || ignoredPlids.includes(planned.plid)) return false;
    const justCut = programme.onAir.by === 'director' && nowMs - this.#subject.sinceMs < PLANNED_HOLD_MS;
    if (!before && justCut && nowMs < planned.neededMs - URGENT_MS) return true;
    if (!this.#take(planned)) return false;
    this.#following = planned;
    return true;
  }

  #take({ plid, otherPlid, angle }: PlannedShot): boolean {
    const { race, programme } = this.parts;
    const { onAir } = programme;
    const onTrack = race.rows().filter(({ status }) => status !== 'out' && status !== 'garage');
    const [row, other] = [plid, otherPlid].map((wanted) => onTrack.find((one) => one.plid === wanted));
    if (!row) return false;
    // Once framed, the second car stays, or the framing would waver with the gap.
    const framed = onAir.shot?.plid === plid && 'withPlid' in onAir.shot && onAir.shot.withPlid === otherPlid;
    const close = other !== undefined && areClose(row, other);
    const second = other && (close || framed) ? { withPlid: other.plid } : {};
    const outside = angle === 'track' || angle === 'helicopter';
    const shot: Shot = outside ? { kind: angle, plid, ...second } : { kind: 'view', plid, view: angle };
    const reason = close
      ? `${row.displayName} and ${other.displayName}, for P${Math.min(row.classPosition, other.classPosition)}`
      : `${row.displayName} in P${row.classPosition}`;
    if (onAir.by === 'director' && onAir.reason === reason && isDeepStrictEqual(onAir.shot, shot)) return true;
    return programme.takeIfPossible(shot, { by: 'director', reason });
  }
}
