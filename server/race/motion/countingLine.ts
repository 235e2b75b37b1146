import type { CarPosition } from '../../../shared/game/events';
import { modulo } from '../../../shared/maths';
import { BEHIND_LINE_FROM, type CarMotion } from './carMotion';
import type { NodeAverages } from './nodeAverages';

/** Within this share of a lap from the line, the count and the node may disagree about which side a car is on. */
const NEAR = 0.05;
/** A count that goes up further than this from the finish node shows that laps are counted elsewhere. */
const ELSEWHERE = { standard: 0.04, custom: 0.01 };
/** Over a longer step, it is not known where a count went up. */
const LONGEST_STEP_MS = 1100;
/** How far apart a lap's packet and the same lap in the positions can come. */
const PACKET_MS = 3000;

const fromLine = (share: number): number => modulo(share + 0.5, 1) - 0.5;
const isCounted = ({ located, frozen, sample, entrant }: CarMotion): boolean =>
  located && !frozen && sample !== undefined && !entrant.finished;

/**
 * Ties each car's distance to the game's lap count. A car's distance runs on smoothly, and the count does not: a layout
 * can have its own finish line, and an admin can set one car's count or reset everyone's.
 */
export class CountingLine {
  /** Laps that the whole field has driven and the game has not counted. They stay in every car's progress. */
  uncountedLaps = 0;
  /** Whether a lap has been seen to end, so that the place is certain. */
  found = false;
  /** A count that went up, until a lap packet shows that it was no admin's doing. */
  #crossing: { motion: CarMotion; laps: number; node: number; atMs: number } | undefined;

  /** `custom` is a layout with its own checkpoints. */
  constructor(
    private readonly averages: NodeAverages,
    private readonly custom: boolean,
  ) {}

  /** Whether laps may well be counted somewhere other than where they are taken to be. */
  get inDoubt(): boolean {
    return !this.found && (this.custom || (this.#crossing !== undefined && this.#isElsewhere(this.#crossing.node)));
  }

  isClear({ node }: CarPosition): boolean {
    return this.averages.nodes > 0 && Math.abs(fromLine(this.averages.shareAt(node))) > 2 * NEAR;
  }

  /** Before the motion takes the position. */
  onPosition(motion: CarMotion, car: CarPosition, nowMs: number): void {
    if (this.found || motion.sample?.lap !== car.lap - 1 || nowMs - motion.atMs > LONGEST_STEP_MS) return;
    this.#crossing ??= { motion, laps: car.lap - 1, node: car.node, atMs: nowMs };
  }

  /** After every motion has taken its position. */
  update(motions: readonly CarMotion[], racing: boolean, nowMs: number): void {
    this.#findLine(motions, nowMs);
    if (!racing || this.inDoubt) return;
    if (motions.some((motion) => isCounted(motion) && this.#missingLaps(motion, nowMs) !== 0)) {
      this.#follow(motions.filter(isCounted), nowMs);
    }
    for (const motion of motions) motion.uncountedLaps = this.uncountedLaps;
  }

  #isElsewhere(node: number): boolean {
    return Math.abs(fromLine(this.averages.shareAt(node))) > (this.custom ? ELSEWHERE.custom : ELSEWHERE.standard);
  }

  #findLine(motions: readonly CarMotion[], nowMs: number): void {
    if (!this.#crossing) return;
    const { motion, laps, node, atMs } = this.#crossing;
    const { lastLap, gameLaps } = motion.entrant;
    this.found = gameLaps === laps && Math.abs((lastLap?.endedAtMs ?? Infinity) - atMs) < PACKET_MS;
    if (this.found || Math.abs(nowMs - atMs) > PACKET_MS) this.#crossing = undefined;
    if (!this.found || !this.#isElsewhere(node)) return;
    const share = fromLine(this.averages.shareAt(node));
    this.averages.finishNode = node;
    for (const one of motions) one.moveBy(-share, true);
  }

  #follow(motions: readonly CarMotion[], nowMs: number): void {
    const missing = motions.map((motion) => this.#missingLaps(motion, nowMs));
    const shared = missing.find((laps) => missing.filter((other) => other === laps).length * 2 > missing.length);
    this.uncountedLaps -= shared ?? 0;
    // After a reset, each car in turn crosses the line and gains nothing. That is no reason to reorder them.
    if (motions.every(({ sample }) => (sample?.lap ?? 0) <= 1)) return;
    for (const motion of motions) {
      const laps = this.#missingLaps(motion, nowMs);
      if (laps !== 0) motion.moveBy(laps, motion.progress - motion.outFrom > 2 * NEAR);
    }
  }

  /** How many laps further on the game's count puts a car. */
  #missingLaps({ sample, entrant, gameProgress, behindLine }: CarMotion, nowMs: number): number {
    const counted = Math.max(0, (sample?.lap ?? 0) - 1);
    const progress = gameProgress - this.uncountedLaps;
    const share = modulo(progress, 1);
    if (Math.abs(fromLine(share)) < NEAR) {
      const line = Math.round(progress);
      const justTimed = Math.abs(nowMs - (entrant.lastLap?.endedAtMs ?? Infinity)) < PACKET_MS;
      if (justTimed && !entrant.returning && entrant.splitsMs.length === 0) return entrant.gameLaps - line;
      if (line === counted || line === counted + 1) return 0;
      return counted + (share > 0.5 && entrant.splitsMs.length > 0 ? 1 : 0) - line;
    }
    const laps = counted - Math.floor(progress);
    // The grid, and often the pit box, lie behind the line with the same count as the lap that follows.
    if (share < BEHIND_LINE_FROM || !(behindLine || counted === 0)) return laps;
    return laps === 0 || laps === 1 ? 0 : laps - Number(behindLine);
  }
}
