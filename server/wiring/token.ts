import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Options } from '../options';
import type { Store } from '../store/store';
import { isLoopback } from '../web/origin';

/** A token that Gantry makes is kept, so that the crew's links and Stream Deck buttons survive a restart. */
export function controlToken({ token, host, publicNames }: Options, store: Store): string | undefined {
  if (token !== undefined) return token;
  if (isLoopback(host) && publicNames.length === 0) return undefined;
  const file = store.open<string | null>('token.json', { version: 1, schema: z.string().min(16), initial: null });
  const kept = file.value ?? randomBytes(18).toString('base64url');
  if (kept !== file.value) file.saveInBackground(kept);
  return kept;
}
