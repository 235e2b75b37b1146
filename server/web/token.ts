import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Notices } from '../../shared/notices';
import type { Options } from '../options';
import type { Store } from '../store/store';
import { isLoopback } from './origin';

/** A token that Gantry makes is kept, so that the crew's links and Stream Deck buttons survive a restart. */
export function controlToken(
  { token, host, publicNames }: Options,
  store: Store,
  notices: Notices,
): string | undefined {
  if (token !== undefined) return token;
  if (isLoopback(host) && publicNames.length === 0) return undefined;
  const fresh = randomBytes(18).toString('base64url');
  const file = store.open('token.json', { version: 1, schema: z.string().min(16), initial: fresh });
  // Saved as no change, so that it gives way to a stored token that is read late.
  if (file.value === fresh) file.updateInBackground((kept) => kept);
  file.found.on(() =>
    notices.raise('token', "token.json was read late. The crew's earlier links work again once Gantry is restarted."),
  );
  return file.value;
}
