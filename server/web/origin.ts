// Any page in the operator's browser can send requests to this server, directly or by pointing its own name at it.
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { Refusal } from '../../shared/refusal';

const bare = (name: string): string => name.replace(/^\[|\]$/g, '').toLowerCase();

export function isLoopback(host: string): boolean {
  const name = bare(host);
  return name === 'localhost' || name === '::1' || (isIP(name) === 4 && name.startsWith('127.'));
}

export interface Identity {
  /** The address that the server listens on. */
  host: string;
  /** Further names that it is reached by, such as a proxy's. */
  publicNames: readonly string[];
}

function isOurName(name: string, { host, publicNames }: Identity): boolean {
  if (isLoopback(name) || publicNames.map(bare).includes(name)) return true;
  if (isLoopback(host)) return false;
  // A stranger cannot serve pages from one of our own IP addresses, but can from a name.
  return isIP(name) !== 0 || [host, hostname(), `${hostname()}.local`].map(bare).includes(name);
}

const parseUrl = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

export function foreignRequest({ host = '', origin }: IncomingHttpHeaders, identity: Identity): Refusal | undefined {
  const target = /^[\w.:[\]-]+$/.test(host) ? parseUrl(`http://${host}`) : undefined;
  if (!target || !isOurName(bare(target.hostname), identity)) {
    return new Refusal(
      403,
      'Gantry does not answer to this host name. Use an IP address, or start it with --public-name.',
    );
  }
  if (origin !== undefined && parseUrl(origin)?.host !== target.host) {
    return new Refusal(403, "Gantry takes requests from its own pages only, and this one came from another site's.");
  }
  return undefined;
}
