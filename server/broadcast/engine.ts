import { ENGLISH } from '../../shared/language/catalogue';
import type { Words } from '../../shared/language/words';
import { withOfficials } from '../../shared/mixer/cars';
import type { Pose } from '../../shared/camera/pose';
import type { GameLink } from '../../shared/game/link';
import { Notices } from '../../shared/notices';
import type { StoredPosition } from '../../shared/protocol/camera';
import type { Source } from '../../shared/protocol/link';
import type { CameraPath, PathSummary } from '../../shared/protocol/paths';
import { messageOf } from '../../shared/refusal';
import { FIRST_PROFILES } from '../league/look/profiles';
import { Race, type PositionSource } from '../race';
import { Camera } from './camera/camera';
import type { CameraTrack } from './camera/world';
import type { Clock } from './clock';
import { DirectorController } from './director/directorController';
import { holdOpeningShot } from './director/openingShot';
import { DECIDE_MS, GraphicsController, type LeagueSource } from './graphics/graphicsController';
import { HighlightsController } from './highlights/highlightsController';
import { PlanPlayer } from './hindsight/planPlayer';
import { Scanner } from './hindsight/scanner';
import { TagFinder } from './graphics/tagFinder';
import { CleanPicture } from './mixer/cleanPicture';
import { Mixer } from './mixer/mixer';
import { ProgrammeController } from './programme';
import { ReconstructionController } from './reconstruction/reconstructionController';
import { ReplayController } from './replay/replayController';
import { Review } from './replay/review';
import { Transport } from './replay/transport';
import { openSettings, placePreset, type EngineSettings } from './settings';

/** Only `game` and `clock` are needed. Each of the others stands empty, or at its default, if it is left out. */
export interface EngineParts {
  /** Gives the timing, and plays replays. */
  game: GameLink;
  clock: Clock;
  /** A race that already follows `game`. */
  race?: Race;
  /** The game whose picture is on air, and its cars, if that can be another than `game`. */
  onAir?: { game: GameLink; positions: PositionSource };
  sourceKind?: () => Source['kind'];
  /** Where the director films the demo's start from. */
  demoGridView?: Pose;
  settings?: EngineSettings;
  track?: CameraTrack;
  paths?: { readonly summaries: PathSummary[]; get(name: string): CameraPath | undefined };
  storedPositions?: () => readonly StoredPosition[];
  league?: LeagueSource;
  words?: () => Words;
  notices?: Notices;
}

const REPLAY_POLL_MS = 1000;

/**
 * A whole broadcast with no socket, file or timer of its own. Game events and the clock go in. The standings come out
 * of `race`, the shots out of `programme` (and to the game), and the graphics out of `graphics`.
 */
export class BroadcastEngine {
  readonly race: Race;
  readonly camera: Camera;
  readonly programme: ProgrammeController;
  readonly director: DirectorController;
  readonly mixer: Mixer;
  readonly cleanPicture: CleanPicture;
  readonly replay: ReplayController;
  readonly reconstruction: ReconstructionController;
  readonly graphics: GraphicsController;
  readonly scanner: Scanner;
  readonly plan: PlanPlayer;
  readonly highlights: HighlightsController;
  readonly tags: TagFinder;
  readonly #stops: (() => void)[];

  constructor({
    game,
    clock,
    race = new Race().follow(game),
    onAir = { game, positions: race },
    sourceKind = () => 'lfs',
    demoGridView,
    settings = openSettings(),
    track = {},
    paths = { summaries: [], get: () => undefined },
    storedPositions = () => [],
    league = { look: () => FIRST_PROFILES.active.look, championshipRows: () => [] },
    words = () => ENGLISH,
    notices = new Notices(),
  }: EngineParts) {
    const transport = new Transport(game, clock, sourceKind);
    const review = new Review(transport);
    const seek = (raceMs: number): void =>
      void transport.seekToRaceTime(raceMs).catch((error: unknown) => {
        notices.raise('path seek', `The replay could not be wound to the start of the path. ${messageOf(error)}`);
      });
    this.race = race;
    this.camera = new Camera({ ...onAir, clock, track, paths, seek });
    const programme = (this.programme = new ProgrammeController(this.camera, race, review));
    const inDemo = (): boolean => sourceKind() === 'demo';
    const followPlan = (timeMs: number): boolean =>
      (demoGridView && inDemo() && holdOpeningShot(demoGridView, race.session(), programme)) ||
      this.plan.follow(timeMs);
    this.director = new DirectorController({ race, programme, settings: settings.director, inDemo, followPlan });
    this.mixer = new Mixer({
      cars: () => withOfficials(race.rows(), race.officials()),
      positions: storedPositions,
      paths: () => paths.summaries,
      preset: (slot) => settings.mixer.value.presets[slot - 1] ?? placePreset(slot),
    });
    this.cleanPicture = new CleanPicture(onAir.game, settings.cleanPicture);
    this.replay = new ReplayController({ game, race, programme, transport, review, marks: settings.marks, paths });
    const switches = settings.graphics;
    const directing = (): boolean => this.director.mode === 'auto';
    this.reconstruction = new ReconstructionController({
      race,
      programme,
      onAirGame: onAir.game,
      clock,
      track,
      directing,
      momentPlanned: (fromMs, toMs) => this.plan.hasMoment(fromMs, toMs),
    });
    this.graphics = new GraphicsController({
      reconstruction: this.reconstruction,
      game,
      onAirGame: onAir.game,
      race,
      programme,
      clock,
      track,
      league,
      switches,
      tags: settings.tags,
    });
    const { graphics } = this;
    const { tasks } = this.replay;
    const { scans, reels } = settings;
    const scanner = (this.scanner = new Scanner({ game, clock, race, transport, tasks, scans }));
    this.plan = new PlanPlayer({
      race,
      programme,
      scan: () => scanner.scan,
      lagMs: () => transport.lagMs,
      director: () => this.director.state,
    });
    this.highlights = new HighlightsController({ race, transport, tasks, programme, graphics, scanner, reels, words });
    this.tags = new TagFinder({ camera: this.camera, programme, graphics: this.graphics, clock });

    scanner.changed.on(() => {
      this.replay.useScan(scanner.scan);
      void this.plan.update();
    });
    this.highlights.failed.on((why) => notices.raise('highlights', `The highlights ended early. ${why}`));
    this.replay.stateChanged.on(() => this.graphics.onReplayState());
    this.replay.loop.failed.on((error) => notices.raise('replay', `The loop has stopped. ${messageOf(error)}`));
    onAir.game.events.onExceptPositions(({ type }) => type === 'sourceChanged' && programme.forgetPreviousShot());
    game.events.onExceptPositions(({ type }) => type === 'sourceChanged' && this.director.restart());
    // The camera does not see a session that began while the link was down.
    race.ending.on(() => programme.endHold());
    this.#stops = [
      clock.every(DECIDE_MS, () => this.graphics.onTick()),
      clock.every(REPLAY_POLL_MS, () => transport.poll()),
    ];
  }

  /** Leaves the game's camera and display as they were found. */
  close(): void {
    this.#stops.forEach((stop) => stop());
    this.cleanPicture.close();
    this.camera.close();
  }
}
