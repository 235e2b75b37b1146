import { TOWER_MODES } from '../../../shared/graphics/catalogue';
import type { Setting } from '../../../shared/setting';
import type { ApiWith } from '../../services';
import type { GraphicsController } from './graphicsController';
import { captionEnded, cleared, makeRoomFor, modeOf, toggled, withMode, type Switches } from './switches';

const LOWER_THIRD_SECONDS = 8;

interface Needs extends ApiWith<'clock'> {
  graphics: GraphicsController;
  switches: Setting<Switches>;
}

export function serveGraphics({ commands, channels, graphics, switches, clock }: Needs): void {
  graphics.changed.on(channels.serve('graphics', () => graphics.state));
  const set = (part: Partial<Switches>): Promise<void> => graphics.change((before) => ({ ...before, ...part }));

  commands.handle('graphics.set', ({ graphic, mode }) =>
    graphics.change((before) => withMode(before, graphic, mode), graphic),
  );
  commands.handle('graphics.toggle', ({ graphic }) => {
    const { showing } = graphics.state;
    return graphics.change((before) => toggled(before, graphic, showing), graphic);
  });
  commands.handle('graphics.clear', () => graphics.change(cleared));
  commands.handle('graphics.restore', () => set({ held: [] }));
  commands.handle('graphics.ticker', ({ text }) => set({ tickerText: text }));
  commands.handle('graphics.banners', ({ kinds }) => set({ bannerKinds: [...new Set(kinds)] }));
  commands.handle('graphics.tower', ({ mode, ...size }) => {
    const next = TOWER_MODES[TOWER_MODES.indexOf(switches.value.tower.mode) + 1] ?? TOWER_MODES[0];
    return graphics.change((before) => ({
      ...before,
      tower: { ...before.tower, ...size, mode: mode === 'next' ? next : (mode ?? before.tower.mode) },
    }));
  });
  commands.handle('graphics.lowerThird', ({ seconds, ...text }) => {
    const automatic = modeOf(captionEnded(switches.value), 'lower-third') === 'auto';
    const lastsS = seconds ?? (automatic ? LOWER_THIRD_SECONDS : undefined);
    const lowerThird = { ...text, untilWallMs: lastsS === undefined ? null : clock.date() + lastsS * 1000 };
    return graphics.change((before) => ({ ...withMode(before, 'lower-third', 'on'), lowerThird }));
  });
  commands.handle('graphics.countdown', ({ seconds, label }) => {
    const countdown = { label, endsWallMs: clock.date() + seconds * 1000 };
    return graphics.change((before) => ({
      ...withMode(makeRoomFor(before, 'countdown'), 'countdown', 'auto'),
      countdown,
    }));
  });
  commands.handle('graphics.tags', (settings) => graphics.setTags(settings));
  commands.handle('graphics.page', ({ page }) => graphics.turnPage(page));
  commands.handle('graphics.cars', ({ plids }) => graphics.chooseCars(plids));
  commands.handle('graphics.replay', ({ active }) => graphics.setOutsideReplay(active));
}
