import type { Notices } from '../../shared/notices';
import { DEFAULT_PORT } from '../../shared/pages';
import { codeOf, notNow } from '../../shared/refusal';
import type { WebServer } from './webServer';

/** The next ten, and then one in each further hundred, since Windows reserves ports in blocks of 100. */
const SPARE_PORTS = [
  ...Array.from({ length: 10 }, (_, index) => DEFAULT_PORT + index + 1),
  ...Array.from({ length: 50 }, (_, index) => DEFAULT_PORT + (index + 1) * 100),
];

async function isGantry(port: number): Promise<boolean> {
  try {
    const response = await fetch(`http://127.0.0.1:${port}/api/state`, { signal: AbortSignal.timeout(1000) });
    return 'standings' in ((await response.json()) as object);
  } catch {
    return false;
  }
}

/** Tries only the port asked for. Without one, tries the default and then the spares, but stops at another Gantry. */
export async function listen(
  web: Pick<WebServer, 'listen'>,
  { host, port: wanted }: { host: string; port?: number },
  notices: Notices,
): Promise<number> {
  for (const port of wanted === undefined ? [DEFAULT_PORT, ...SPARE_PORTS] : [wanted]) {
    try {
      const listening = await web.listen(port);
      if (wanted === undefined && port !== DEFAULT_PORT) {
        const advice = `Point OBS at port ${port}, or close that program and start Gantry again.`;
        notices.raise(
          'port',
          `Port ${DEFAULT_PORT} is in use by another program or reserved, so Gantry is on ${port}. ${advice}`,
        );
      }
      return listening;
    } catch (error) {
      const code = codeOf(error) ?? '';
      if (['EADDRNOTAVAIL', 'ENOTFOUND', 'EAI_AGAIN'].includes(code)) {
        throw notNow(`${host} is not an address of this PC. Leave --host out, or use 0.0.0.0 for all of them.`);
      }
      // Windows answers EACCES for a port that it has reserved.
      if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
      if (code === 'EADDRINUSE' && (await isGantry(port))) {
        throw notNow(`Port ${port} is in use: Gantry is already at http://127.0.0.1:${port}/`);
      }
    }
  }
  const advice = 'Close the program that has it, or choose another with --port.';
  throw notNow(`Port ${wanted ?? DEFAULT_PORT} is in use or reserved. ${advice}`);
}
