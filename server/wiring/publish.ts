import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { TrackReply } from '../../shared/protocol/track';
import { HistoryWatch } from '../edge/historyWatch';
import { PUBLIC_STATES, type PublicState } from '../edge/messages';
import { logosOf } from '../graphics/profiles';
import type { Core } from './core';
import type { RaceService } from './race';
import type { TrackService } from './track';

/** Viewers' maps are smooth at 25 sets a second, however often the game sends. */
const CARS_MS = 40;

/** Feeds the edges, if there is a Redis URL. Without one, the Redis libraries are not even loaded. */
export function wirePublishing(core: Core & { race: RaceService; track: TrackService }): void {
  const { options, store, notices, channels, race, track } = core;
  const { redisUrl } = options;
  if (!redisUrl) return;
  const stops: (() => void)[] = [];
  core.onClose(() => stops.splice(0).forEach((stop) => stop()));

  let known: string | undefined | null = null;
  function tell(problem: string | undefined): void {
    if (problem === known || stops.length === 0) return;
    known = problem;
    if (problem) return notices.raise('redis', `The public timing page is not being fed. ${problem}`);
    notices.clear('redis');
    options.log('Feeding the edges through Redis.');
  }
  const trackReply = (): TrackReply => ({ ...channels.read('track'), line: track.course?.line ?? null });

  core.onStart(async () => {
    const [{ Publisher }, { LogoShelf }] = await Promise.all([
      import('../edge/publisher'),
      import('../edge/logoShelf'),
    ]);

    const histories = new HistoryWatch((id) => race.history(id)[0]);
    const history = (): PublicState['history'] => histories.look(race.session().id, race.rows());
    const state: PublicState = { history: history(), trackReply: trackReply() };
    for (const name of PUBLIC_STATES) {
      stops.push(
        channels.watch(name, (value, patch) => {
          // A page fetches these when a channel tells it to, so each goes ahead of that channel's update.
          if (name === 'timing' || name === 'session') publisher.set('history', history());
          if (name === 'track') publisher.set('trackReply', trackReply());
          publisher.set(name, value, patch);
        }),
      );
      Object.assign(state, { [name]: channels.snapshot(name) });
    }
    const publisher = new Publisher(redisUrl, state, tell);

    let carsDueMs = -Infinity;
    const stopCars = channels.watch('cars', (frame) => {
      const nowMs = performance.now();
      if (nowMs < carsDueMs) return;
      // Sets arrive unevenly, so one may come early as long as the average holds.
      carsDueMs = Math.max(carsDueMs, nowMs - 2 * CARS_MS) + CARS_MS;
      publisher.cars(new Uint8Array(frame));
    });

    const shelf = new LogoShelf(redisUrl);
    shelf.stock(
      () => logosOf(channels.read('look')),
      (file) => readFile(join(store.folder, 'logos', file)),
    );
    stops.push(
      stopCars,
      () => publisher.close(),
      () => shelf.close(),
    );
  });
}
