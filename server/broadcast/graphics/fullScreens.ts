import { pageCount, type Graphic } from '../../../shared/graphics/catalogue';
import { podiumsOf } from '../../../shared/graphics/podium';
import { Cues } from './cues';
import type { GraphicsInput } from './input';
import { modeOf, type Switches } from './switches';

export const PAGE_MS = 8000;
/** The last car home gets a moment of picture, and a car that never comes home does not keep the results away. */
const AFTER_LAST_CAR_MS = 5000;
const AFTER_WINNER_MS = 180_000;

/** None if it has nothing to show. */
export function pagesOf(name: Graphic, { rows, session, has }: GraphicsInput): number {
  if (name === 'podium') return podiumsOf(rows, session).length;
  const listed = name === 'grid' ? rows.filter((row) => row.gridPosition !== null) : rows;
  const count = name === 'championship' ? has.championshipRows : listed.length;
  return count === 0 ? 0 : pageCount(count);
}

/** When each full screen comes up by itself, and which page it is on. */
export class FullScreens {
  /** With no breath, or the tower would flash up between two of them. */
  readonly cues = new Cues<Graphic>(0);
  heldPage: number | undefined;
  #showing: Graphic | undefined;
  #sinceWallMs = 0;
  #flagMs: number | undefined;
  #lastRunningMs = 0;

  update(input: GraphicsInput, switches: Switches): void {
    const { session, rows } = input;
    const offer = (name: Graphic): void => {
      const pages = pagesOf(name, input);
      if (modeOf(switches, name) !== 'auto' || pages === 0 || input.replaying) return;
      const lastsMs = pages * PAGE_MS;
      this.cues.offer({ key: `${session.id} ${name}`, item: name, lastsMs, patienceMs: Infinity });
    };

    this.cues.advance(session.timeMs);
    this.cues.withdraw((name) => modeOf(switches, name) !== 'auto' || (name === 'grid' && session.phase !== 'grid'));
    if (session.phase === 'grid') offer('grid');

    this.#flagMs = session.phase === 'finished' ? (this.#flagMs ?? session.timeMs) : undefined;
    const running = rows.some((row) => row.status === 'running' || row.status === 'pit');
    if (running || this.#flagMs === undefined) this.#lastRunningMs = session.timeMs;
    if (this.#flagMs === undefined) return;
    if (session.timeMs >= Math.min(this.#lastRunningMs + AFTER_LAST_CAR_MS, this.#flagMs + AFTER_WINNER_MS)) {
      offer('results');
      if (session.kind !== 'practice') offer('podium');
      if (session.kind === 'race') offer('championship');
    }
  }

  /** Tells it what got on air, and answers with the page. */
  page(showing: Graphic | undefined, wallMs: number): number {
    if (showing !== this.#showing) {
      this.#showing = showing;
      this.#sinceWallMs = wallMs;
      this.heldPage = undefined;
    }
    const automatic = showing !== undefined && showing === this.cues.due;
    this.cues.aired(automatic);
    return this.heldPage ?? Math.floor((automatic ? this.cues.elapsedMs : wallMs - this.#sinceWallMs) / PAGE_MS);
  }

  /** Lets the pages turn again, from the one that was held. */
  release(wallMs: number): void {
    if (this.heldPage !== undefined) this.#sinceWallMs = wallMs - this.heldPage * PAGE_MS;
    this.heldPage = undefined;
  }

  clear(): void {
    this.cues.clear();
    this.#flagMs = undefined;
  }
}
