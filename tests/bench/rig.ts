// What the measures share: a host, the built Gantry, peers and a browser, all closed together.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { startRedis } from '../real/redis';
import { findBrowser } from '../support/findBrowser';
import { launchEdge, launchGantry } from '../support/launch';
import { makeFolder, removeFolder } from '../support/scratch';
import { startDemoHost } from './demoHost';

const hasReference = existsSync(join(import.meta.dirname, '../../../shared/reference-host'));
/** The reference host and its races. Without them, every race is the demo's. */
export const reference = hasReference ? await import('../real/reference') : undefined;

/** Thrown by a measure that cannot be taken on this machine. */
export class Skipped extends Error {}

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
export const median = (values) => percentile(values, 0.5);

/** Three sizes, evenly spaced. The second step of a linear cost is as large as the first, and that of a square 2.4 times. */
export const SIZES = [100, 550, 1000];
export const MOST_BEND = 1.5;
export const bendOf = ([small, middle, large]) => (large - middle) / (middle - small);

export const fixed = (value, digits = 2) => value.toFixed(digits);

const PROBE = { NODE_OPTIONS: `--import=${new URL('peers/probe.js', import.meta.url).href}` };
const WITH_MESSAGES = ['ignore', 'pipe', 'pipe', 'ipc'];

export async function ask(child, message) {
  child.send(message);
  return (await once(child, 'message'))[0];
}

/** The CPU time that a process uses while `task` runs, as a share of one core. */
export async function cpuDuring(child, task) {
  const before = await ask(child, 'usage');
  const startedAt = performance.now();
  await task();
  return ((await ask(child, 'usage')).cpuMs - before.cpuMs) / (performance.now() - startedAt);
}

export class Rig {
  #closers = [];

  /** The race is by default that of 48 cars. */
  async host(race = reference?.RACES.full()) {
    const host = await (reference ? reference.startHost(race) : startDemoHost());
    this.#closers.push(() => host.close());
    return reference ? Object.assign(host, { play: (ms, speed = 1) => host.runTo(host.timeMs + ms, speed) }) : host;
  }

  /** It has the track's file, so that the trackside cameras work from the start. */
  async gantry(host, intervalMs, env = {}) {
    const lfs = makeFolder();
    mkdirSync(join(lfs, 'data/smx'), { recursive: true });
    for (const file of reference ? ['AS2R.pth', 'BL1.pth'] : [])
      copyFileSync(reference.sharedPath(`data/tracks/${file}`), join(lfs, 'data/smx', file));
    const flags = ['--lfs', `127.0.0.1:${host.port}`, '--lfs-dir', lfs, '--interval', String(intervalMs)];
    const gantry = await launchGantry(flags, { env: { ...PROBE, ...env }, stdio: WITH_MESSAGES });
    this.#closers.push(() => gantry.stop().then(() => removeFolder(lfs)));
    while ((await gantry.state()).standings.length === 0) await sleep(50);
    return gantry;
  }

  async redis() {
    const redis = await startRedis().catch((error) => Promise.reject(new Skipped(error.message)));
    this.#closers.push(redis.kill);
    return redis;
  }

  async edge(redisUrl) {
    const edge = await launchEdge(redisUrl, { env: PROBE, stdio: WITH_MESSAGES });
    this.#closers.push(edge.stop);
    return edge;
  }

  async peer(name, ...words) {
    const child = fork(join(import.meta.dirname, `peers/${name}.js`), words.map(String), {
      execArgv: [],
      env: { ...process.env, ...PROBE },
    });
    this.#closers.push(() => child.kill());
    const [greeting] = await once(child, 'message');
    return { child, greeting };
  }

  async page(viewport) {
    const browser = await chromium.launch({ executablePath: await findBrowser(), args: ['--disable-quic'] });
    this.#closers.push(() => browser.close());
    return browser.newPage({ viewport });
  }

  async close() {
    for (const close of this.#closers.splice(0).reverse()) await close();
  }
}
