import { CATALOGUE, GRAPHICS, type Graphic } from '../../../shared/graphics/catalogue';
import { readChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { actionsIn, type Action } from '../keys';

const KEYS: Record<Graphic, string> = {
  tower: 'F1',
  session: 'Alt+KeyS',
  driver: 'F2',
  telemetry: 'F3',
  battle: 'F4',
  qualifying: 'Alt+KeyQ',
  pit: 'Alt+KeyP',
  comparison: 'Alt+KeyL',
  chase: 'Alt+Shift+KeyL',
  map: 'F6',
  tags: 'Shift+F6',
  ticker: 'Alt+KeyT',
  banner: 'Alt+KeyB',
  replay: 'Alt+KeyR',
  reconstruction: 'Shift+F4',
  grid: 'F7',
  results: 'F8',
  podium: 'Shift+F10',
  championship: 'F9',
  'lower-third': 'F10',
  countdown: 'Alt+KeyC',
  logo: 'Alt+KeyO',
  sponsors: 'Alt+KeyN',
};

const action = actionsIn('Graphics');

export const TOGGLES: Action[] = GRAPHICS.map((graphic) =>
  action(`graphics.${graphic}`, `${CATALOGUE[graphic].title} on or off`, KEYS[graphic], () =>
    runCommand('graphics.toggle', { graphic }),
  ),
);

export const CLEAR = action('graphics.clear', 'Clear all graphics', 'Backspace', () =>
  runCommand('graphics.clear', {}),
);
export const RESTORE = action('graphics.restore', 'Bring the graphics back', 'Shift+Backspace', () =>
  runCommand('graphics.restore', {}),
);
export const NEXT_COLUMN = action('graphics.column', "Tower's next column", 'Shift+F1', () =>
  runCommand('graphics.tower', { mode: 'next' }),
);
export const BY_CLASS = action('graphics.byClass', 'Tower by class', 'Shift+F2', () =>
  runCommand('graphics.tower', { byClass: !readChannel('graphics')?.tower.byClass }),
);

const page = (to: 'previous' | 'next' | 'auto', label: string, key: string): Action =>
  action(`graphics.page.${to}`, label, key, () => runCommand('graphics.page', { page: to }));
export const PREVIOUS_PAGE = page('previous', 'Previous page of the full screen', 'Shift+F7');
export const NEXT_PAGE = page('next', 'Next page of the full screen', 'Shift+F8');
export const TURN_PAGES = page('auto', 'Let the pages turn by themselves', 'Shift+F9');
