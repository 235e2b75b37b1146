import type { Source } from '../shared/protocol/link';

/** How one run of Gantry is set up, from its flags and environment. */
export interface Options {
  /** Without one: the source last chosen on the desk. */
  source?: Source;
  host: string;
  /** Without one: the default port, or the next free one after it. */
  port?: number;
  publicNames: string[];
  /** Addresses and subnets whose X-Forwarded-For header is believed. */
  trustedProxies?: string[];
  dataFolder: string;
  lfsFolder?: string;
  intervalMs: number;
  gamePassword?: string;
  token?: string;
  /** Without one, the InSim Relay is not served. */
  relayPort?: number;
  spectatorPassword?: string;
  /** Where to feed the edges. It can hold a password, so it is never shown or logged. */
  redisUrl?: string;
  /** A desk is being opened, and the demo waits this long at most for it, so that it does not miss the start. */
  waitForDeskMs?: number;
  log: (line: string) => void;
}
