import type { GameLink } from '../../../shared/game/link';
import { CATALOGUE, type Graphic } from '../../../shared/graphics/catalogue';
import { secondCarOf } from '../../../shared/mixer/shots';
import type { GraphicsState } from '../../../shared/protocol/graphics';
import type { Look } from '../../../shared/protocol/look';
import type { TimingRow } from '../../../shared/protocol/race';
import type { StoredTagSettings, TagSettings } from '../../../shared/protocol/tags';
import { notNow } from '../../../shared/refusal';
import type { Edit, Setting } from '../../../shared/setting';
import { Signal } from '../../../shared/signal';
import type { StewardsNews } from '../../league/results/stewards';
import type { Race } from '../../race';
import type { CameraTrack } from '../camera/world';
import type { Clock } from '../clock';
import type { ProgrammeController } from '../programme';
import type { ReconstructionController } from '../reconstruction/reconstructionController';
import type { GraphicsInput } from './input';
import { GraphicsSelector } from './selector';
import { captionEnded, makeRoomForReconstruction, modeOf, withMode, type Switches } from './switches';

/** In game time while the cars move, and on the wall clock for captions and a game that stands still. */
export const DECIDE_MS = 250;

/** What the graphics show of the league. */
export interface LeagueSource {
  look(): Look;
  championshipRows(): readonly unknown[];
}

interface Parts {
  game: GameLink;
  onAirGame: GameLink;
  race: Race;
  programme: ProgrammeController;
  clock: Clock;
  track: CameraTrack;
  league: LeagueSource;
  switches: Setting<Switches>;
  tags: Setting<StoredTagSettings>;
  reconstruction: ReconstructionController;
}

/** Keeps the graphics on air up to date with the race, the shot and the operator's switches. */
export class GraphicsController {
  readonly changed = new Signal();
  state: GraphicsState;
  readonly #selector = new GraphicsSelector();
  /** A replay is on air that is not the game's, such as OBS's. */
  #outsideReplay = false;
  #wasReplaying = false;
  #caption: string | undefined;
  #tagPattern = false;
  #decidedMs = 0;
  #decidedWallMs = 0;

  constructor(private readonly parts: Parts) {
    const { game, onAirGame, race, programme, switches } = parts;
    this.state = this.#selector.update(this.#input(), switches.value);
    race.announced.on((event) => this.#selector.onEvent(event));
    race.jumped.on(() => this.#selector.interrupt());
    game.events.on(() => Math.abs(race.timeMs - this.#decidedMs) >= DECIDE_MS && this.#decide());
    onAirGame.events.onExceptPositions(({ type }) => (type === 'state' || type === 'disconnected') && this.#decide());
    switches.changed.on(() => this.#decide());
    parts.tags.changed.on(() => this.#decide());
    parts.reconstruction.switched.on(() => this.#decide());
    programme.changed.on(() => this.#decide());
  }

  /** Call it every `DECIDE_MS` of wall time. */
  onTick(): void {
    if (this.parts.clock.now() - this.#decidedWallMs >= DECIDE_MS - 10) this.#decide();
  }

  /** Call it when a review may have begun or ended, so that the badge is not late. */
  onReplayState(): void {
    if (this.#replaying !== this.#wasReplaying) this.#decide();
  }

  /** Changes the switches. Says what to do instead of switching `graphic` on, if it would stay empty. */
  change(edit: Edit<Switches>, graphic?: Graphic): Promise<void> {
    return this.parts.switches.update((before) => {
      const switches = edit(before);
      if (!graphic || modeOf(switches, graphic) !== 'on') return switches;
      if (graphic === 'lower-third' && !switches.lowerThird.title)
        throw notNow('Type the text of the lower third first.');
      if (graphic === 'countdown' && !switches.countdown) throw notNow('Set the time of the countdown first.');
      if (graphic === 'championship' && this.parts.league.championshipRows().length === 0) {
        throw notNow('There are no standings yet. Import a CSV file or add a round in Set-up > Season.');
      }
      return switches;
    });
  }

  turnPage(page: Parameters<GraphicsSelector['turnPage']>[0]): void {
    this.#selector.turnPage(page, this.#input());
    this.#decide();
  }

  chooseCars(plids: number[]): void {
    this.#selector.chooseCars(plids, this.parts.race.rows());
    this.#decide();
  }

  async setTags({ pattern, ...stored }: Partial<TagSettings>): Promise<void> {
    if (Object.keys(stored).length > 0) await this.parts.tags.update((before) => ({ ...before, ...stored }));
    this.#tagPattern = pattern ?? this.#tagPattern;
    this.#decide();
  }

  announceStewards(news: StewardsNews): void {
    this.#selector.onStewardsNews(news);
    this.#decide();
  }

  /** Without `id`, of the latest missed moment. */
  showReconstruction(id?: string): Promise<void> {
    if (this.state.replaying) throw notNow('A replay is on air. Go back to the race first.');
    this.parts.reconstruction.show(id);
    return this.change(makeRoomForReconstruction);
  }

  setOutsideReplay(active: boolean): void {
    this.#outsideReplay = active;
    this.#decide();
  }

  /** Stands in for the lower third, and leaves the operator's switches as they are. An empty one shows nothing. */
  setCaption(caption: string | undefined): void {
    this.#caption = caption;
    this.#decide();
  }

  get #switches(): Switches {
    const { value } = this.parts.switches;
    if (this.#caption === undefined) return value;
    const lowerThird = { title: this.#caption, subtitle: '', untilWallMs: null };
    return { ...withMode(value, 'lower-third', 'on'), lowerThird };
  }

  get #replaying(): boolean {
    return this.#outsideReplay || this.parts.programme.reviewing;
  }

  #decide(): void {
    const { race, clock, switches } = this.parts;
    const { untilWallMs } = switches.value.lowerThird;
    // Saving decides again.
    if (untilWallMs !== null && clock.date() >= untilWallMs) return switches.updateInBackground(captionEnded);
    this.#decidedMs = race.timeMs;
    this.#decidedWallMs = clock.now();
    this.#wasReplaying = this.#replaying;
    const { showing, replaying } = this.state;
    const inTheWay = showing.some((name) => name === 'countdown' || CATALOGUE[name].kind === 'fullScreen');
    const free = !inTheWay && !replaying && !switches.value.held.includes('reconstruction');
    this.parts.reconstruction.update(modeOf(switches.value, 'reconstruction'), free);
    this.state = this.#selector.update(this.#input(), this.#switches);
    this.changed.emit();
  }

  #input(): GraphicsInput {
    const { game, onAirGame, race, programme, clock, track, league } = this.parts;
    const rows = race.rows();
    const carOf = (plid: number | undefined): TimingRow | undefined =>
      rows.find((row) => row.plid === plid && row.status !== 'out');
    const { shot } = programme.onAir;
    const look = league.look();
    const gameView = onAirGame.state?.freeView ? undefined : onAirGame.state;
    const view = shot ? shot.kind === 'view' && shot.view : gameView?.view;
    return {
      rows,
      session: race.session(),
      battles: race.battles(),
      history: () => race.history(),
      forecasts: race.forecasts,
      subject: carOf(shot ? shot.plid : gameView?.viewPlid),
      partner: carOf(secondCarOf(shot)),
      onBoard: view === 'cockpit' || view === 'custom',
      filmed: game.connected && shot !== null && shot.kind !== 'view',
      tags: { pattern: this.#tagPattern, ...this.parts.tags.value },
      replaying: this.#replaying,
      reconstructionBy: this.parts.reconstruction.playingBy,
      connected: game.connected,
      arrangement: look,
      has: {
        logo: look.logo !== null,
        sponsors: look.sponsors.length > 0,
        trackLine: track.course !== undefined,
        championshipRows: league.championshipRows().length,
      },
      wallMs: clock.date(),
    };
  }
}
