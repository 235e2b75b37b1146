import { CATALOGUE, GRAPHICS, MAX_PIT_ROWS, type Graphic, type Mode } from '../../../shared/graphics/catalogue';
import { ENGLISH } from '../../../shared/language/catalogue';
import { modulo } from '../../../shared/maths';
import type { GraphicsState } from '../../../shared/protocol/graphics';
import type { RaceEvent, TimingRow } from '../../../shared/protocol/race';
import { badInput, notNow } from '../../../shared/refusal';
import type { StewardsNews } from '../../league/results/stewards';
import { Banners } from './banners';
import { fightOnAir, GapTrends, pairOnAir } from './battleBox';
import { ChaseCues, chaseOnAir, rejoinOnAir } from './forecasts';
import { FullScreens, PAGE_MS, pagesOf } from './fullScreens';
import { LapComparison } from './lapComparison';
import type { GraphicsInput } from './input';
import { chooseAlone, chooseShowing, type Candidate } from './onAir';
import { LapWatch } from './qualifyingLap';
import { ShotCues } from './shotCues';
import { modeOf, type Switches } from './switches';
import { carsToTag } from './taggedCars';

const PIT_LINGERS_MS = 4000;
const SPONSOR_MS = 10_000;

const NO_VALUES = Object.fromEntries(GRAPHICS.map((name) => [name, undefined]));

function eachGraphic<Value>(of: (name: Graphic) => Value): Record<Graphic, Value> {
  // This runs at every decision, and a copy already has all its keys.
  const values = { ...NO_VALUES } as Record<Graphic, Value>;
  for (const name of GRAPHICS) values[name] = of(name);
  return values;
}

/** In race order, and never without the car on air. */
function inPitLane({ rows, subject, session }: GraphicsInput): string[] {
  const visiting = rows.filter(({ status, pit }) => {
    if (!pit || (status !== 'pit' && status !== 'running')) return false;
    return pit.exitedAtMs === null ? status === 'pit' : session.timeMs - pit.exitedAtMs < PIT_LINGERS_MS;
  });
  const others = visiting.filter((row) => row !== subject);
  const kept = others.slice(0, MAX_PIT_ROWS - (visiting.length - others.length));
  return visiting.filter((row) => row === subject || kept.includes(row)).map(({ id }) => id);
}

/** Decides what is on air. The same moments and events always give the same graphics. */
export class GraphicsSelector {
  readonly #banners = new Banners();
  readonly #shot = new ShotCues();
  readonly #chases = new ChaseCues();
  readonly #fullScreens = new FullScreens();
  readonly #trends = new GapTrends();
  readonly #laps = new LapComparison();
  readonly #lapWatch = new LapWatch();
  #chosen: string[] = [];
  #sessionId = '';
  #showing: Graphic[] = [];
  #page = 0;
  #modes: { of: Switches; modes: Record<Graphic, Mode> } | undefined;

  onEvent(event: RaceEvent): void {
    this.#banners.onEvent(event);
  }

  /** After a jump in time, whatever was under way is over. */
  interrupt(): void {
    for (const part of [this.#banners, this.#shot, this.#chases, this.#fullScreens, this.#trends, this.#lapWatch])
      part.clear();
  }

  onStewardsNews(news: StewardsNews): void {
    this.#banners.onStewardsNews(news);
  }

  chooseCars(plids: number[], rows: TimingRow[]): void {
    if (new Set(plids).size === 1)
      throw badInput('Choose two to four different cars, or none to follow the car on air.');
    this.#chosen = plids.map((plid) => {
      const cars = rows.filter((row) => row.plid === plid);
      const row = cars.find(({ status }) => status !== 'out') ?? cars[0];
      if (!row) throw notNow(`No car in this session has the plid ${plid}.`);
      return row.id;
    });
  }

  turnPage(to: number | 'next' | 'previous' | 'auto', input: GraphicsInput): void {
    const name = this.#fullScreen;
    if (!name)
      throw notNow('Only the grid, the results, the podium and the standings have pages. Put one on air first.');
    if (to === 'auto') return this.#fullScreens.release(input.wallMs);
    const pages = Math.max(1, pagesOf(name, input));
    if (typeof to === 'number' && to > pages) throw notNow(`There is no page ${to}: the last is page ${pages}.`);
    this.#fullScreens.heldPage = modulo(typeof to === 'number' ? to - 1 : this.#page + (to === 'next' ? 1 : -1), pages);
  }

  get #fullScreen(): Graphic | undefined {
    return this.#showing.find((name) => CATALOGUE[name].kind === 'fullScreen');
  }

  update(input: GraphicsInput, switches: Switches): GraphicsState {
    const { session, subject, wallMs } = input;
    if (session.id !== this.#sessionId) this.#chosen = [];
    if (session.id !== this.#sessionId || !input.connected) this.interrupt();
    this.#sessionId = session.id;

    if (switches !== this.#modes?.of)
      this.#modes = { of: switches, modes: eachGraphic((name) => modeOf(switches, name)) };
    const { modes } = this.#modes;
    const content = this.#content(input, switches);
    const replaying = input.replaying || modes.replay === 'on';
    const situation = {
      candidates: this.#candidates(input, switches, modes, content),
      held: switches.held,
      replaying,
      arrangement: input.arrangement,
      before: this.#showing,
    };
    const showing = (this.#showing = chooseShowing(situation));
    const alone = chooseAlone(situation);

    this.#banners.cues.aired((modes.banner === 'off' ? alone : showing).includes('banner'));
    this.#shot.card.aired(showing.includes('driver'));
    this.#shot.comparison.aired(showing.includes('comparison'));
    this.#chases.cues.aired(showing.includes('chase'));
    this.#page = this.#fullScreens.page(this.#fullScreen, wallMs);

    return {
      modes,
      showing,
      alone,
      replaying,
      page: this.#page,
      held: switches.held,
      subject: subject?.id ?? null,
      tower: switches.tower,
      tags: input.tags,
      turn: Math.floor(session.timeMs / PAGE_MS),
      sponsorTurn: Math.floor((input.connected ? session.timeMs : wallMs) / SPONSOR_MS),
      pageHeld: this.#fullScreens.heldPage !== undefined,
      carsChosen: this.#chosen.length > 0,
      bannerKinds: switches.bannerKinds,
      lowerThird: { title: switches.lowerThird.title, subtitle: switches.lowerThird.subtitle },
      tickerText: switches.tickerText,
      // Last, because Node 20 makes new hidden classes each time for a large literal that begins with a spread.
      ...content,
    };
  }

  #content(input: GraphicsInput, switches: Switches): Content {
    const { countdown } = switches;
    const chosen = input.rows.filter(({ id }) => this.#chosen.includes(id));
    const fight = fightOnAir(input);
    const pair = pairOnAir(input);
    const fighting = [chosen, fight, pair].find((cars) => cars.length >= 2);

    const chase = chaseOnAir(input, chosen);
    const pit = inPitLane(input);

    this.#banners.update(input, switches.bannerKinds);
    this.#shot.update(input, fight, pair);
    this.#chases.update(input, chase, this.#shot.settled);
    this.#fullScreens.update(input, switches);
    this.#trends.update(input);
    this.#lapWatch.update(input);

    return {
      battle: fighting ? this.#trends.box(input.rows, fighting) : null,
      comparison: this.#laps.of(chosen.length >= 2 ? chosen.slice(0, 2) : pair, input.history),
      qualifying: this.#lapWatch.lap,
      pit,
      rejoin: rejoinOnAir(input, pit),
      chase,
      tagged: carsToTag(input, fight),
      banner: (modeOf(switches, 'banner') === 'on' ? this.#banners.latest : this.#banners.cues.due) ?? null,
      countdown: countdown && {
        label: countdown.label,
        usual: countdown.label === ENGLISH.t('countdown.label'),
        seconds: Math.max(0, Math.ceil((countdown.endsWallMs - input.wallMs) / 1000)),
      },
    };
  }

  #candidates(
    input: GraphicsInput,
    switches: Switches,
    modes: Record<Graphic, Mode>,
    { battle, comparison, chase, qualifying, pit, banner, countdown }: Content,
  ): Record<Graphic, Candidate> {
    const { session, subject, has } = input;
    const field = input.rows.length > 0;
    const started = session.phase !== 'none' && session.phase !== 'grid';
    const racing = session.kind === 'race';
    const driving = subject !== undefined && subject.status !== 'garage' && subject.status !== 'out';
    const fullScreen = (name: Graphic): [boolean, boolean] => [
      pagesOf(name, input) > 0,
      this.#fullScreens.cues.due === name,
    ];

    const rules: Record<Graphic, [ready: boolean, due: boolean]> = {
      tower: [field, started],
      session: [field || session.kind !== 'none', started],
      driver: [subject !== undefined, this.#shot.card.due !== undefined],
      telemetry: [driving && input.connected, input.onBoard],
      battle: [battle !== null && !session.neutralised, this.#shot.battleIsDue || this.#chosen.length > 0],
      qualifying: [driving, !racing && (subject?.lapState === 'flying' || qualifying.done !== null)],
      pit: [pit.length > 0, racing && pit.includes(subject?.id ?? '')],
      comparison: [comparison !== null && !session.neutralised, this.#shot.comparison.due !== undefined],
      chase: [chase !== null, this.#chases.cues.due !== undefined],
      map: [has.trackLine, started && ((racing && session.lap <= 1) || (!subject && this.#shot.settled))],
      tags: [(field && input.filmed) || input.tags.pattern, this.#shot.battleIsDue || session.phase === 'grid'],
      ticker: [field || switches.tickerText !== '', started && modes.tower === 'off'],
      banner: [banner !== null, banner !== null],
      replay: [true, input.replaying],
      reconstruction: [input.reconstructionBy !== undefined, true],
      grid: fullScreen('grid'),
      results: fullScreen('results'),
      podium: fullScreen('podium'),
      championship: fullScreen('championship'),
      // Sending its text switches it on.
      'lower-third': [switches.lowerThird.title !== '', false],
      countdown: [countdown !== null, (countdown?.seconds ?? 0) > 0],
      logo: [has.logo, session.kind !== 'none'],
      sponsors: [has.sponsors, session.timeMs % 120_000 < 30_000],
    };
    const forced: Partial<Record<Graphic, boolean>> = {
      tags: Boolean(input.tags.pattern),
      reconstruction: input.reconstructionBy === 'operator',
    };
    const modeNow = (name: Graphic): Mode => (forced[name] ? 'on' : modes[name]);
    return eachGraphic((name) => ({ mode: modeNow(name), ready: rules[name][0], due: rules[name][1] }));
  }
}

type Content = Pick<
  GraphicsState,
  'battle' | 'comparison' | 'chase' | 'qualifying' | 'pit' | 'rejoin' | 'tagged' | 'banner' | 'countdown'
>;
