// Every graphic, free of zod so that the overlay can import it.

export const GRAPHICS = [
  'tower',
  'session',
  'driver',
  'telemetry',
  'battle',
  'qualifying',
  'pit',
  'comparison',
  'chase',
  'map',
  'tags',
  'ticker',
  'banner',
  'replay',
  'reconstruction',
  'grid',
  'results',
  'podium',
  'championship',
  'lower-third',
  'countdown',
  'logo',
  'sponsors',
] as const;
export type Graphic = (typeof GRAPHICS)[number];

/** Those with a place of their own. Name tags go where the cars are, and keep clear of the rest. */
export const PLACED: readonly Graphic[] = GRAPHICS.filter((name) => name !== 'tags');

export const MODES = ['on', 'auto', 'off'] as const;
export type Mode = (typeof MODES)[number];

export const TOWER_MODES = ['interval', 'gap', 'best', 'stops', 'tyres', 'gained'] as const;
export type TowerMode = (typeof TOWER_MODES)[number];

/** The most urgent first. */
export const BANNERS = [
  'control',
  'winner',
  'message',
  'finalLap',
  'leadChange',
  'penalty',
  'stewards',
  'fastestLap',
] as const;
export type BannerKind = (typeof BANNERS)[number];

export const BANNER_TITLES: Record<BannerKind, string> = {
  control: 'Flags and safety car',
  winner: 'Winner',
  message: 'Race control',
  finalLap: 'Final lap',
  leadChange: 'New leader',
  penalty: 'Penalty',
  stewards: 'Stewards',
  fastestLap: 'Fastest lap',
};

interface Entry {
  title: string;
  /** Its switch on first start. */
  mode: Mode;
  /** `live` timing steps aside for a replay or a full screen; a `caption` takes turns with full screens. */
  kind: 'live' | 'fullScreen' | 'caption' | 'furniture';
  /** When it shows by itself, for the desk. */
  automatic: string;
}

const entry = (title: string, mode: Mode, kind: Entry['kind'], automatic: string): Entry => ({
  title,
  mode,
  kind,
  automatic,
});

export const CATALOGUE: Record<Graphic, Entry> = {
  tower: entry('Tower', 'on', 'live', 'from the green light'),
  session: entry('Session', 'on', 'live', 'from the green light'),
  driver: entry('Driver', 'on', 'live', 'for a while after a cut to another car'),
  telemetry: entry('Telemetry', 'on', 'live', 'in on-board views'),
  battle: entry('Battle', 'auto', 'live', 'while the car on air is in a fight'),
  qualifying: entry('Quali lap', 'auto', 'live', 'while the car on air is on a flying lap'),
  pit: entry('Pit timer', 'auto', 'live', 'while the car on air is in the pit lane'),
  comparison: entry('Lap times', 'auto', 'live', 'when a fight on air has just crossed the line'),
  chase: entry('Catching', 'auto', 'live', 'when the car on air will catch another, or be caught'),
  map: entry('Map', 'off', 'live', 'on the opening lap, and in shots of no one car'),
  tags: entry('Name tags', 'off', 'live', 'in a battle and on the grid, in shots that Gantry films'),
  ticker: entry('Ticker', 'off', 'live', 'while the tower is off'),
  banner: entry('Banners', 'auto', 'live', 'for a few seconds each, in turn'),
  replay: entry('Replay', 'auto', 'furniture', 'during a review or an instant replay'),
  reconstruction: entry(
    'Missed',
    'auto',
    'live',
    'in a lull while the director is on Auto, if the camera missed something',
  ),
  grid: entry('Grid', 'off', 'fullScreen', 'once, before the start'),
  results: entry('Results', 'off', 'fullScreen', 'once, when the field has finished'),
  podium: entry('Podium', 'off', 'fullScreen', 'once, after the results of a race or qualifying'),
  championship: entry('Standings', 'off', 'fullScreen', 'once, after the results and the podium'),
  'lower-third': entry('Lower third', 'off', 'caption', 'for a few seconds when its text is sent'),
  countdown: entry('Countdown', 'off', 'caption', 'until it reaches zero'),
  logo: entry('Logo', 'on', 'furniture', 'during a session'),
  sponsors: entry('Sponsors', 'on', 'furniture', 'for half a minute in every two'),
};

export const isGraphic = (name: string): name is Graphic => Object.hasOwn(CATALOGUE, name);

/** Cars on one page of a full screen. */
export const PAGE_ROWS = 12;
export const pageCount = (rows: number): number => Math.max(1, Math.ceil(rows / PAGE_ROWS));

export const MAX_TAGGED_CARS = 8;
export const MAX_TAG_DELAY_MS = 2000;
export const MAX_TAG_HEIGHT_M = 3;
export const MAX_PIT_ROWS = 3;
export const MAX_BATTLE_CARS = 4;
