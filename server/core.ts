import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Notices } from '../shared/notices';
import { Game } from './lfs/game';
import type { Options } from './options';
import { clearDrafts } from './store/atomicWrite';
import { Store } from './store/store';
import type { Channels } from './web/channels';
import type { Commands } from './web/commands';
import { faultReporter } from './web/faultReporter';
import { listen } from './web/listen';
import type { Routes } from './web/routes';
import { WebServer } from './web/webServer';
import { controlToken } from './web/token';

/** What every feature is wired to. */
export interface Core {
  options: Options;
  game: Game;
  store: Store;
  notices: Notices;
  commands: Commands;
  channels: Channels;
  routes: Routes;
  /** Undefined while only this PC can connect. */
  token: string | undefined;
  /** For a fault of Gantry's own: the broadcast goes on, and the operator is told. */
  report: (error: unknown) => void;
  /** Runs once the web server listens, in the order added, and before the source is opened. */
  onStart: (task: (port: number) => void | Promise<void>) => void;
  /** Runs on exit, in the opposite order, while the game is still connected. */
  onClose: (task: () => void | Promise<void>) => void;
}

export interface Lifecycle {
  /** Resolves to the port. */
  start: () => Promise<number>;
  close: () => Promise<void>;
}

/** The built server lies beside the pages; run from source, it looks for them in `dist`. */
export function pagesFolder(): string {
  const beside = fileURLToPath(new URL('../client', import.meta.url));
  return existsSync(beside) ? beside : fileURLToPath(new URL('../dist/client', import.meta.url));
}

export function createCore(options: Options): Core & Lifecycle {
  const notices = new Notices();
  notices.raised.on(options.log);
  const report = faultReporter(notices, options.log);

  const game = new Game();
  const store = new Store(options.dataFolder, notices);
  store.readLate.on(() => options.log('The data folder can be read again, and your files are in use.'));
  const token = controlToken(options, store, notices);
  const web = new WebServer({ ...options, token, report, pagesFolder: pagesFolder() });
  const { commands, channels, routes } = web;
  notices.changed.on(channels.serve('notices', () => notices.list));
  commands.handle('notices.dismiss', () => notices.clear());

  const starters: ((port: number) => void | Promise<void>)[] = [];
  const closers: (() => void | Promise<void>)[] = [() => store.flush(), () => web.close(), () => game.close()];
  return {
    options,
    game,
    store,
    notices,
    commands,
    channels,
    routes,
    token,
    report,
    onStart: (task) => void starters.push(task),
    onClose: (task) => void closers.push(task),
    async start() {
      const port = await listen(web, options, notices);
      void clearDrafts(store.folder);
      for (const task of starters) await task(port);
      return port;
    },
    async close() {
      store.stopLooking();
      for (const task of closers.splice(0).reverse()) await Promise.resolve().then(task).catch(report);
    },
  };
}
