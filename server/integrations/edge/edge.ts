// `gantry edge`: a process with no game and no files, which serves viewers what the broadcast PC sends to Redis.
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, notNow } from '../../../shared/refusal';
import { serveChannels } from './channels';
import { LogoStore } from './logoStore';
import { serveLogos, serveRace } from './routes';
import { Subscriber } from './subscriber';
import { WebServer } from '../../web/webServer';
import { pagesFolder } from '../../web/pages';

interface EdgeOptions {
  redisUrl: string;
  host: string;
  port: number;
  publicNames: string[];
  trustedProxies?: string[];
  log: (line: string) => void;
}

export interface Edge {
  port: number;
  report: (error: unknown) => void;
  close: () => Promise<void>;
}

const FIRST_READ_MS = 3000;

export async function startEdge({ redisUrl, port, log, ...identity }: EdgeOptions): Promise<Edge> {
  const report = (error: unknown): void => log(`The edge ran into a fault and carried on (${messageOf(error)}).`);
  const web = new WebServer({ ...identity, token: undefined, viewersOnly: true, report, pagesFolder: pagesFolder() });
  const subscriber = new Subscriber(redisUrl);
  const logoStore = new LogoStore(redisUrl);
  const { replica } = subscriber;
  const stopChannels = serveChannels(web.channels, subscriber);
  serveRace(web.routes, web.channels, replica);
  serveLogos(web.routes, logoStore, replica);

  let lastLine = '';
  const stopLogging = subscriber.polled.on((problem) => {
    const waiting = 'Redis answers, but no broadcast is feeding it. Start Gantry with the same --redis.';
    const line = problem ?? (subscriber.stale ? waiting : 'Following the broadcast.');
    if (line !== lastLine) log(line);
    lastLine = line;
  });
  async function close(): Promise<void> {
    stopLogging();
    stopChannels();
    subscriber.close();
    logoStore.close();
    await web.close();
  }

  // The first viewer gets the full state, and not an empty page that fills a moment later.
  await Promise.race([
    new Promise((resolve) => subscriber.polled.on(resolve)),
    sleep(FIRST_READ_MS, 0, { ref: false }),
  ]);
  try {
    return { port: await web.listen(port), report, close };
  } catch (error) {
    await close();
    throw notNow(
      `The edge cannot listen on port ${port} of ${identity.host} (${messageOf(error)}). Check --port and --host.`,
    );
  }
}
