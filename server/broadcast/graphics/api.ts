import { TOWER_MODES, type Graphic } from '../../../shared/graphics/catalogue';
import type { TimingRow } from '../../../shared/protocol/race';
import { notNow } from '../../../shared/refusal';
import type { GraphicsInput } from './input';
import { GraphicsController } from './graphicsController';
import {
  captionEnded,
  cleared,
  DEFAULT_SWITCHES,
  makeRoomFor,
  modeOf,
  switchesSchema,
  toggled,
  withMode,
} from './switches';
import type { Switches } from './switches';
import { wireChampionship } from '../../league/championship/api';
import type { Core } from '../../core';
import type { RaceService } from '../../race/api';

/** In game time while the cars move, and on the wall clock for captions and a game that stands still. */
const DECIDE_MS = 250;
const LOWER_THIRD_SECONDS = 8;

export function wireGraphics(core: Core & { race: RaceService }): void {
  const { game, store, commands, channels, race } = core;
  const file = store.open('graphics.json', { version: 1, schema: switchesSchema, initial: DEFAULT_SWITCHES });
  const presenter = new GraphicsController();
  const championship = wireChampionship(core);
  let outsideReplay = false;

  function input(): GraphicsInput {
    const rows = race.rows();
    const carOf = (plid: number | null | undefined): TimingRow | undefined =>
      rows.find((row) => row.plid === plid && row.status !== 'out');
    const viewed = channels.read('viewed');
    const { shot } = channels.read('programme');
    const look = channels.read('look');
    const gameView = viewed.freeView ? undefined : viewed;
    const view = shot ? shot.kind === 'view' && shot.view : gameView?.view;
    return {
      rows,
      session: race.session(),
      battles: race.battles(),
      history: () => race.history(),
      subject: carOf((shot ?? gameView)?.plid),
      partner: carOf(shot && 'withPlid' in shot ? shot.withPlid : undefined),
      onBoard: view === 'cockpit' || view === 'custom',
      replaying: outsideReplay || channels.read('replay').reviewing,
      connected: game.connected,
      arrangement: look,
      has: {
        logo: look.logo !== null,
        sponsors: look.sponsors.length > 0,
        trackLine: channels.read('track').lengthM !== null,
        championshipRows: championship.rows().length,
      },
      wallMs: Date.now(),
    };
  }

  let state = presenter.update(input(), file.value);
  let decidedMs = 0;
  let decidedWallMs = 0;
  const changed = channels.serve('graphics', () => state);
  function decide(): void {
    const { untilWallMs } = file.value.lowerThird;
    // Saving decides again.
    if (untilWallMs !== null && Date.now() >= untilWallMs) return file.updateInBackground(captionEnded);
    decidedMs = race.timeMs;
    decidedWallMs = performance.now();
    state = presenter.update(input(), file.value);
    changed();
    championship.changed();
  }

  race.announced.on((event) => presenter.onEvent(event));
  race.jumped.on(() => presenter.interrupt());
  // The race has taken each event before this hears it.
  game.events.on(() => Math.abs(race.timeMs - decidedMs) >= DECIDE_MS && decide());
  file.changed.on(decide);
  for (const name of ['viewed', 'programme', 'replay'] as const) channels.watch(name, decide);
  const timer = setInterval(() => performance.now() - decidedWallMs >= DECIDE_MS - 10 && decide(), DECIDE_MS).unref();
  core.onClose(() => clearInterval(timer));

  const change = (part: Partial<Switches>): Promise<void> => file.update((switches) => ({ ...switches, ...part }));

  /** Says what to do instead of switching on a graphic that would stay empty. */
  function checked(switches: Switches, name: Graphic): Switches {
    if (modeOf(switches, name) === 'on') {
      if (name === 'lower-third' && !switches.lowerThird.title) throw notNow('Type the text of the lower third first.');
      if (name === 'countdown' && !switches.countdown) throw notNow('Set the time of the countdown first.');
    }
    if (modeOf(switches, name) === 'on' && name === 'championship' && championship.rows().length === 0) {
      throw notNow('There are no standings yet. Import a CSV file in Set-up > Championship.');
    }
    return switches;
  }

  commands.handle('graphics.set', ({ graphic, mode }) =>
    file.update((switches) => checked(withMode(switches, graphic, mode), graphic)),
  );
  commands.handle('graphics.toggle', ({ graphic }) => {
    const { showing } = state;
    return file.update((switches) => checked(toggled(switches, graphic, showing), graphic));
  });
  commands.handle('graphics.clear', () => file.update(cleared));
  commands.handle('graphics.restore', () => change({ held: [] }));
  commands.handle('graphics.ticker', ({ text }) => change({ tickerText: text }));
  commands.handle('graphics.banners', ({ kinds }) => change({ bannerKinds: [...new Set(kinds)] }));
  commands.handle('graphics.tower', ({ mode, ...size }) => {
    const { tower } = file.value;
    const next = TOWER_MODES[TOWER_MODES.indexOf(tower.mode) + 1] ?? TOWER_MODES[0];
    return file.update((switches) => ({
      ...switches,
      tower: { ...switches.tower, ...size, mode: mode === 'next' ? next : (mode ?? switches.tower.mode) },
    }));
  });
  commands.handle('graphics.lowerThird', ({ seconds, ...text }) => {
    const automatic = modeOf(captionEnded(file.value), 'lower-third') === 'auto';
    const lastsS = seconds ?? (automatic ? LOWER_THIRD_SECONDS : undefined);
    const lowerThird = { ...text, untilWallMs: lastsS === undefined ? null : Date.now() + lastsS * 1000 };
    return file.update((switches) => ({ ...withMode(switches, 'lower-third', 'on'), lowerThird }));
  });
  commands.handle('graphics.countdown', ({ seconds, label }) => {
    const countdown = { label, endsWallMs: Date.now() + seconds * 1000 };
    return file.update((switches) => ({
      ...withMode(makeRoomFor(switches, 'countdown'), 'countdown', 'auto'),
      countdown,
    }));
  });
  commands.handle('graphics.page', ({ page }) => {
    presenter.turnPage(page, input());
    decide();
  });
  commands.handle('graphics.cars', ({ plids }) => {
    presenter.chooseCars(plids, race.rows());
    decide();
  });
  commands.handle('graphics.replay', ({ active }) => {
    outsideReplay = active;
    decide();
  });
}
