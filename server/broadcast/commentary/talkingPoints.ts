import type { TalkingPoint } from '../../../shared/protocol/commentary';
import type { Standings } from '../../league/championship/live';
import type { Race } from '../../race';
import { candidatesIn, inRace, type Candidate } from './candidates';

/** In game time. Long enough to read the list aloud. */
const HOLD_MS = 15_000;
const MOST_POINTS = 5;
const MOST_OF_A_KIND = 2;
/** How much better a point must be to take the place of one that is already listed. */
const LISTED_BONUS = 1.25;

/** The best few, in an order that changes only for a clear reason. */
export function ranked(candidates: Candidate[], listed: TalkingPoint[]): TalkingPoint[] {
  const scoreOf = ({ point, score }: Candidate): number => {
    const index = listed.findIndex(({ id }) => id === point.id);
    return index < 0 ? score : score * LISTED_BONUS ** (1 + (listed.length - index) / MOST_POINTS);
  };
  const points: TalkingPoint[] = [];
  for (const { point } of candidates.toSorted((a, b) => scoreOf(b) - scoreOf(a)))
    if (points.filter(({ kind }) => kind === point.kind).length < MOST_OF_A_KIND) points.push(point);
  return points.slice(0, MOST_POINTS);
}

/** One list for every viewer, worked out when it is read and then held. */
export class TalkingPoints {
  /** `earlier` is the list from before `atMs`. */
  #held: { stage: string; atMs: number; earlier: TalkingPoint[]; points: TalkingPoint[] } | undefined;

  constructor(
    private readonly race: Race,
    private readonly standings: () => Standings,
  ) {
    race.jumped.on(() => (this.#held = undefined));
  }

  read(): TalkingPoint[] {
    const { race } = this;
    const session = race.session();
    const { id, phase, neutralised, results, timeMs, rate } = session;
    const stage = `${id} ${phase} ${neutralised} ${results} ${race.rows().filter(inRace).length}`;
    const held = this.#held;
    // While the clock stands, only the operator changes anything, and that should show.
    if (held?.stage === stage && rate > 0 && Math.abs(timeMs - held.atMs) < HOLD_MS) return held.points;
    const { counting, rows } = this.standings();
    const candidates = candidatesIn({
      session,
      rows: race.rows(),
      chases: race.forecasts.chases(),
      championship: counting ? rows : [],
      mustPit: race.mustPit,
      pitLossMs: race.forecasts.pitLossMs(),
    });
    // A list that was ranked against itself could change with each reading of the same moment.
    const earlier = (held?.atMs === timeMs ? held.earlier : held?.points) ?? [];
    this.#held = { stage, atMs: timeMs, earlier, points: ranked(candidates, earlier) };
    return this.#held.points;
  }
}
