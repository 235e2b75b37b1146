// The web server's own commands and channels: the desk's notices and keys, and the crew's access.
import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Lifecycle } from '../../shared/lifecycle';
import type { Notices } from '../../shared/notices';
import { bindingsSchema, MAX_BINDINGS } from '../../shared/protocol/keys';
import { notNow } from '../../shared/refusal';
import type { Options } from '../options';
import type { Store } from '../store/store';
import { networkAddresses } from './addresses';
import { isLoopback } from './origin';
import type { WebServer } from './webServer';

/** Where a feature offers itself to the pages and to other programs. */
export type Api = Pick<WebServer, 'commands' | 'channels' | 'routes'>;

/** A token that Gantry makes is kept, so that the crew's links and Stream Deck buttons survive a restart. */
export function controlToken({ token, host, publicNames, trustedProxies }: Options, store: Store): string | undefined {
  if (token !== undefined) return token;
  if (isLoopback(host) && publicNames.length === 0 && !trustedProxies?.length) return undefined;
  const initial = randomBytes(18).toString('base64url');
  const ifLate = "The crew's earlier links work again once Gantry is restarted.";
  return store.constant('token', { version: 1, schema: z.string().min(16), initial }, ifLate);
}

interface Needs extends Api {
  store: Store;
  notices: Notices;
  lifecycle: Lifecycle;
  host: string;
  token: string | undefined;
}

export function serveDesk({ commands, channels, store, notices, lifecycle, host, token }: Needs): void {
  notices.changed.on(channels.serve('notices', () => notices.list));
  commands.handle('notices.dismiss', () => notices.clear());
  lifecycle.onStart((port) => {
    channels.serve('crew', () => ({ guarded: token !== undefined, addresses: networkAddresses(host, port) }));
  });

  const keys = store.open('keys.json', { version: 1, schema: bindingsSchema, initial: {} });
  keys.changed.on(channels.serve('keys', () => keys.value));
  commands.handle('keys.bind', ({ action, key }) =>
    keys.update((bindings) => {
      const others = Object.entries(bindings).filter(([other]) => other !== action);
      if (others.length >= MAX_BINDINGS) throw notNow(`At most ${MAX_BINDINGS} keys can be changed. Reset them first.`);
      const freed = others.map(([other, held]) => [other, held === key ? null : held] as const);
      return { ...Object.fromEntries(freed), [action]: key };
    }),
  );
  commands.handle('keys.reset', () => keys.update(() => ({})));
}
