// What the operator has chosen. It is stored whole, so a restart on air brings the same graphics back.
import { z } from 'zod';
import { BANNERS, CATALOGUE, GRAPHICS, MODES, type Graphic, type Mode } from '../../../shared/graphics/catalogue';
import { DEFAULT_TOWER_ROWS } from '../../../shared/graphics/layout';
import { lowerThirdText, towerSettings } from '../../../shared/protocol/graphics';

const graphic = z.enum(GRAPHICS);

export const switchesSchema = z.object({
  /** Only those that were switched. */
  modes: z.partialRecord(graphic, z.enum(MODES)),
  /** Those that go back to automatic when they come off; the others go off. */
  wereAutomatic: z.array(graphic),
  /** Kept off air by a clear. */
  held: z.array(graphic),
  tower: towerSettings,
  bannerKinds: z.array(z.enum(BANNERS)),
  lowerThird: lowerThirdText.extend({ untilWallMs: z.number().nullable() }),
  countdown: z.object({ label: z.string(), endsWallMs: z.number() }).nullable(),
  tickerText: z.string(),
});
export type Switches = z.output<typeof switchesSchema>;

export const DEFAULT_SWITCHES: Switches = {
  modes: {},
  wereAutomatic: [],
  held: [],
  tower: { mode: 'interval', byClass: false, rows: DEFAULT_TOWER_ROWS, pinned: 10 },
  bannerKinds: [...BANNERS],
  lowerThird: { title: '', subtitle: '', untilWallMs: null },
  countdown: null,
  tickerText: '',
};

/** Version 2 added the banners of race control and the stewards. They start switched on, like every other. */
export function addControlBanners(stored: unknown): unknown {
  const old = z.looseObject({ bannerKinds: z.array(z.string()) }).safeParse(stored).data;
  return old ? { ...old, bannerKinds: [...old.bannerKinds, 'control', 'message', 'stewards'] } : stored;
}

export const modeOf = (switches: Switches, name: Graphic): Mode => switches.modes[name] ?? CATALOGUE[name].mode;

const without = (names: Graphic[], name: Graphic): Graphic[] => names.filter((other) => other !== name);
const ofKind = (...kinds: string[]): Graphic[] => GRAPHICS.filter((name) => kinds.includes(CATALOGUE[name].kind));

function takeOff(switches: Switches, names: Graphic[]): Switches {
  const modes = { ...switches.modes };
  for (const name of names) {
    if (modeOf(switches, name) === 'on') modes[name] = switches.wereAutomatic.includes(name) ? 'auto' : 'off';
  }
  return { ...switches, modes };
}

/** Takes off whatever could not be on air together with `name`, since the operator's latest choice wins. */
export function makeRoomFor(switches: Switches, name: Graphic): Switches {
  const { kind } = CATALOGUE[name];
  if (name === 'chase' || name === 'comparison') return takeOff(switches, [name === 'chase' ? 'comparison' : 'chase']);
  if (kind === 'caption') return takeOff(switches, ofKind('fullScreen'));
  return kind === 'fullScreen' ? takeOff(switches, without(ofKind('fullScreen', 'caption'), name)) : switches;
}

/** One that the operator asks for goes on air even after a clear, or over a full screen. */
export const makeRoomForReconstruction = (switches: Switches): Switches => ({
  ...takeOff(switches, ofKind('fullScreen')),
  held: without(switches.held, 'reconstruction'),
});

export function withMode(before: Switches, name: Graphic, mode: Mode): Switches {
  const switches = mode === 'on' ? makeRoomFor(before, name) : before;
  const was = modeOf(before, name);
  const others = without(before.wereAutomatic, name);
  return {
    ...switches,
    modes: { ...switches.modes, [name]: mode },
    wereAutomatic: mode !== 'on' ? others : was === 'auto' ? [...others, name] : before.wereAutomatic,
    held: without(switches.held, name),
    // Switching a timed lower third by hand ends its timing.
    lowerThird: name === 'lower-third' ? { ...switches.lowerThird, untilWallMs: null } : switches.lowerThird,
  };
}

/** One key for each graphic. An automatic one is taken off air, then held on, and is then automatic again. */
export function toggled(switches: Switches, name: Graphic, showing: Graphic[]): Switches {
  const mode = modeOf(switches, name);
  if (mode === 'on' && !switches.held.includes(name)) return takeOff(switches, [name]);
  if (mode !== 'auto' || !showing.includes(name)) return withMode(switches, name, 'on');
  return { ...withMode(switches, name, 'off'), wereAutomatic: [...without(switches.wereAutomatic, name), name] };
}

/** When a timed lower third has had its time, its switch goes back to where it was. */
export const captionEnded = (switches: Switches): Switches => ({
  ...takeOff(switches, ['lower-third']),
  lowerThird: { ...switches.lowerThird, untilWallMs: null },
});

/** What was put up for the moment does not come back with the rest. */
export const cleared = (switches: Switches): Switches => ({
  ...takeOff(switches, [...ofKind('fullScreen', 'caption'), 'replay']),
  held: [...GRAPHICS],
});
