import { z } from 'zod';
import { BANNERS, GRAPHICS, MAX_BATTLE_CARS, MODES, TOWER_MODES } from '../graphics/catalogue';
import { ENGLISH } from '../language/catalogue';
import { bareCommand, channel, command, plid } from './define';
import { chase, rejoin } from './forecasts';
import { controlState, raceEvent, ratedTime } from './race';
import { tagSettings } from './tags';

const graphic = z.enum(GRAPHICS);
const mode = z.enum(MODES);
const line = z.string().trim().max(200);

export const towerSettings = z.object({
  mode: z.enum(TOWER_MODES),
  byClass: z.boolean(),
  rows: z.int().min(6).max(24),
  /** The leaders, who stay while the rest page. */
  pinned: z.int().min(0).max(20),
});
export type TowerSettings = z.output<typeof towerSettings>;

export const lowerThirdText = z.object({ title: line, subtitle: line });

/** What the stewards have said: a verdict on an incident, or a decision. */
const ruling = z.union([
  z.object({
    verdict: z.enum(['investigating', 'noAction', 'decided']),
    about: z.enum(['contact', 'speeding', 'incident']),
    lap: z.number(),
  }),
  z.object({
    addMs: z.number().optional(),
    addLaps: z.number().optional(),
    disqualify: z.boolean().optional(),
    reason: z.string(),
  }),
]);
export type Ruling = z.output<typeof ruling>;

const banner = z.object({
  id: z.string(),
  kind: z.enum(BANNERS),
  /** A row id of `timing`, as everywhere below. */
  car: z.string().nullable(),
  /** In English. The overlay words it from `event` or `ruling`, and `className` where there are several classes. */
  detail: z.string(),
  event: raceEvent.optional(),
  ruling: ruling.optional(),
  className: z.string().optional(),
  /** Race control's own words for a penalty. */
  title: z.string().optional(),
  /** What a `control` banner announces. */
  state: controlState.optional(),
});
export type Banner = z.output<typeof banner>;

const battleBox = z.object({
  /** Front car first. Each car's gap is to the one before it. */
  cars: z.array(
    z.object({
      id: z.string(),
      gapMs: z.number().nullable(),
      laps: z.number(),
      trend: z.enum(['closing', 'steady', 'growing']),
    }),
  ),
});
export type BattleBox = z.output<typeof battleBox>;

const comparison = z.object({
  laps: z.array(z.number()),
  cars: z.array(z.object({ id: z.string(), lapsMs: z.array(z.number().nullable()) })),
});
export type Comparison = z.output<typeof comparison>;

const qualifyingLap = z.object({
  /** The best lap of the car's class as this lap began. */
  target: z.object({ id: z.string(), lapMs: z.number() }).nullable(),
  /** A lap that has just ended, held for the audience to read. */
  done: z
    .object({
      lapMs: z.number(),
      sectors: z.array(ratedTime.nullable()),
    })
    .nullable(),
});
export type QualifyingLap = z.output<typeof qualifyingLap>;

const graphicsState = z.object({
  modes: z.record(graphic, mode),
  /** On `/overlay` now. */
  showing: z.array(graphic),
  /** Showing at their own addresses now. */
  alone: z.array(graphic),
  /** Kept off air by a clear, whatever their switches. */
  held: z.array(graphic),
  replaying: z.boolean(),
  /** The car on air. */
  subject: z.string().nullable(),
  tower: towerSettings,
  /** Counts up with game time; the tower and the ticker page by it. */
  turn: z.number(),
  /** The sponsor's turn. */
  sponsorTurn: z.number(),
  /** Counts up from 0 while a full screen shows; it wraps round the pages there are. */
  page: z.number(),
  pageHeld: z.boolean(),
  battle: battleBox.nullable(),
  comparison: comparison.nullable(),
  /** Whether the operator chose the cars of the battle box, the lap times and the chase. */
  carsChosen: z.boolean(),
  qualifying: qualifyingLap,
  pit: z.array(z.string()),
  /** Of the car on air, or of the only car in the pit lane. */
  rejoin: rejoin.nullable(),
  chase: chase.nullable(),
  tags: tagSettings,
  /** The cars that may get a name tag: in this order, or else the `nearest` to the camera. */
  tagged: z.object({ plids: z.array(z.number()), nearest: z.boolean() }),
  banner: banner.nullable(),
  bannerKinds: z.array(z.enum(BANNERS)),
  lowerThird: lowerThirdText,
  /** The overlay says the `usual` label in the league's language. */
  countdown: z.object({ label: z.string(), usual: z.boolean(), seconds: z.number() }).nullable(),
  tickerText: z.string(),
});
export type GraphicsState = z.output<typeof graphicsState>;

export const graphicsCommands = {
  'graphics.set': command({
    summary: 'Switches a graphic on, off or to automatic.',
    body: z.object({ graphic, mode }),
    example: { graphic: 'map', mode: 'on' },
  }),
  'graphics.toggle': command({
    summary: 'Takes a graphic off air if it is showing, and otherwise switches it on.',
    body: z.object({ graphic }),
    example: { graphic: 'results' },
  }),
  'graphics.clear': bareCommand(
    'Takes every graphic off air. Each stays off until it is switched again, or until `graphics.restore`.',
  ),
  'graphics.restore': bareCommand('Brings the graphics back after `graphics.clear`.'),
  'graphics.tower': command({
    summary: "Changes the tower's column (`next` picks the next one), its grouping or its size.",
    body: towerSettings.extend({ mode: z.enum([...TOWER_MODES, 'next']) }).partial(),
    example: { mode: 'gap' },
  }),
  'graphics.page': command({
    summary: 'Holds a full screen on one page, or lets the pages turn automatically again.',
    body: z.object({ page: z.union([z.int().min(1).max(1000), z.enum(['next', 'previous', 'auto'])]) }),
    example: { page: 'next' },
  }),
  'graphics.cars': command({
    summary:
      'Chooses two to four cars for the Battle, Lap times and Catching graphics. With none, they follow the car on air.',
    body: z.object({ plids: z.array(plid).max(MAX_BATTLE_CARS) }),
    example: { plids: [] },
  }),
  'graphics.lowerThird': command({
    summary: 'Puts a line or two of text on air, for some seconds or until it is switched off.',
    body: z.object({
      title: line.min(1),
      subtitle: line.default(''),
      seconds: z.number().min(1).max(3600).optional(),
    }),
    example: { title: 'Race control', subtitle: 'The incident at turn 1 is under review', seconds: 10 },
  }),
  'graphics.countdown': command({
    summary: 'Starts the countdown and puts it on air.',
    body: z.object({ seconds: z.int().min(1).max(86_400), label: line.default(ENGLISH.t('countdown.label')) }),
    example: { seconds: 300, label: 'Race starts in' },
  }),
  'graphics.ticker': command({
    summary: 'Sets a message that the ticker shows after the last car. Empty text removes it.',
    body: z.object({ text: line }),
    example: { text: 'Next round: Blackwood, Sunday 19:00 UTC' },
  }),
  'graphics.banners': command({
    summary: 'Chooses which kinds of banner are shown.',
    body: z.object({ kinds: z.array(z.enum(BANNERS)).max(BANNERS.length) }),
    example: { kinds: ['winner', 'finalLap', 'fastestLap'] },
  }),
  'graphics.replay': command({
    summary:
      'Tells Gantry that another program is playing a replay. This shows the replay badge and hides live timing.',
    body: z.object({ active: z.boolean() }),
    example: { active: true },
  }),
};

export const graphicsChannels = {
  graphics: channel({
    summary: 'Which graphics are on air, and what they are about.',
    audience: 'public',
    value: graphicsState,
    everyMs: 50,
  }),
};
