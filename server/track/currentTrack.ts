import type { TrackReply, TrackStatus } from '../../shared/protocol/track';
import { Signal } from '../../shared/signal';
import { Course } from '../../shared/track/course';
import type { TrackLine } from '../../shared/track/line';
import { encodeScenery } from '../../shared/track/scenery';
import { LineLearner, type LearnedLine } from './lineLearner';
import { searchLine, searchScenery, type GameTrack, type SearchFolders } from './search';
import { inSlices } from './slices';
import { Terrain } from './terrain';

/** `code` is empty until the game names a track. `changed` covers all three. */
export type TrackService = Readonly<Pick<CurrentTrack, 'code' | 'course' | 'terrain' | 'changed'>>;

export interface TrackSources {
  searchFolders(): Promise<SearchFolders>;
  /** A line that needs no file: the demo's. */
  builtIn(code: string): TrackLine | undefined;
  recall(code: string): LearnedLine | undefined;
  keep(code: string, learned: LearnedLine): void;
}

interface LineInUse {
  course?: Course;
  origin: TrackStatus['origin'];
  file?: string;
}

interface SceneryInUse {
  terrain?: Terrain;
  /** As `GET /api/track/scenery` sends it. */
  bytes?: Uint8Array;
  file?: string;
  problems: string[];
}

/** The track that the game is on, with the best line and scenery to be had for it. */
export class CurrentTrack {
  readonly changed = new Signal();
  game: GameTrack = { code: '' };
  line: LineInUse = { origin: 'none' };
  lineProblems: string[] = [];
  scenery: SceneryInUse = { problems: [] };
  /** Set only while no file gives the line. */
  learner: LineLearner | undefined;
  /** It starts from the date, so that a page left open across a restart does not keep an old line. */
  #revision = Date.now();
  #lineSearches = 0;
  #scenerySearches = 0;

  constructor(private readonly sources: TrackSources) {}

  get code(): string {
    return this.game.code;
  }

  get course(): Course | undefined {
    return this.line.course;
  }

  get terrain(): Terrain | undefined {
    return this.scenery.terrain;
  }

  get status(): TrackStatus {
    const { code, course, learner } = this;
    return {
      code,
      origin: this.line.origin,
      learning: learner && !course ? Math.floor(learner.progress * 100) / 100 : null,
      revision: this.#revision,
      scenery: this.terrain !== undefined,
      lengthM: course ? Math.round(course.lengthM) : null,
    };
  }

  get reply(): TrackReply {
    return { ...this.status, line: this.course?.line ?? null };
  }

  /** Follows the game to a track, or takes new details of the present one. */
  async moveTo(game: GameTrack): Promise<void> {
    const moved = game.code !== this.code;
    if (!moved && (game.nodes === undefined || game.nodes === this.game.nodes)) return;
    this.game = game;
    if (moved) {
      this.scenery = { problems: [] };
      this.lineProblems = [];
    }
    if (moved || this.course?.line.nodes.length !== game.nodes) this.#use({ origin: 'none' });
    // Learning starts at once, so that no lap is lost while the disk is searched.
    this.restartLearning();
    await Promise.all([this.#findLine(), moved && this.#findScenery()]);
  }

  async searchAgain(): Promise<void> {
    await Promise.all([this.#findLine(), this.#findScenery()]);
  }

  /** Starts from the line that was kept, if there is one and it still fits. */
  restartLearning(): void {
    const { code, nodes, finishNode = 0 } = this.game;
    this.learner = undefined;
    if (!code || nodes === undefined) return;
    const kept = this.sources.recall(code);
    this.learner = new LineLearner({ nodes, finishNode }, kept?.gameNodes === nodes ? kept : undefined);
    this.learner.learned.on((learned) => {
      this.sources.keep(code, learned);
      this.#use({ course: new Course(learned.line), origin: 'learned' });
    });
  }

  close(): void {
    this.#lineSearches++;
    this.#scenerySearches++;
  }

  async #findLine(): Promise<void> {
    const search = ++this.#lineSearches;
    const builtIn = this.sources.builtIn(this.code);
    if (builtIn) return this.#useFile(builtIn, 'demo');
    const folders = this.code && this.game.nodes !== 0 ? await this.sources.searchFolders() : [];
    const { found, problems } = await searchLine(folders, this.game);
    if (search !== this.#lineSearches) return;
    this.lineProblems = problems;
    if (found) return this.#useFile(found.value, found.origin, found.path);
    if (!this.learner) this.restartLearning();
    const learned = this.learner?.known?.line;
    this.#use(learned ? { course: new Course(learned), origin: 'learned' } : { origin: 'none' });
  }

  async #findScenery(): Promise<void> {
    const search = ++this.#scenerySearches;
    const wanted = (): boolean => search === this.#scenerySearches;
    const folders = this.code && !this.sources.builtIn(this.code) ? await this.sources.searchFolders() : [];
    const { found, problems } = await searchScenery(folders, this.code);
    const venue = found?.value;
    const terrain = venue && (await inSlices(Terrain.of(venue), wanted));
    if (!wanted()) return;
    const before = this.scenery;
    this.scenery = { terrain, bytes: venue && encodeScenery(venue), file: found?.path, problems };
    if (terrain ?? before.terrain) this.#revision++;
    this.changed.emit();
  }

  #useFile(line: TrackLine, origin: TrackStatus['origin'], file?: string): void {
    this.learner = undefined;
    this.#use({ course: new Course(line), origin, file });
  }

  #use(line: LineInUse): void {
    this.line = line;
    this.#revision++;
    this.changed.emit();
  }
}
