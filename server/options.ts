import type { Source } from '../shared/protocol/link';

/** How one run of Gantry is set up, from its flags and environment. */
export interface Options {
  /** Without one: the source last chosen on the desk. */
  source?: Source;
  host: string;
  /** Without one: the default port, or the next free one after it. */
  port?: number;
  publicNames: string[];
  dataFolder: string;
  lfsFolder?: string;
  intervalMs: number;
  gamePassword?: string;
  token?: string;
  log: (line: string) => void;
}
