import type { TrackReply } from '../../../shared/protocol/track';
import { LogoFolder } from '../../league/look/logoFolder';
import { logosOf } from '../../league/look/profiles';
import { atomicWrite } from '../../store/atomicWrite';
import type { Core } from '../../core';
import type { RaceService } from '../../race/api';
import type { TrackService } from '../../track/api';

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
    const [{ feedEdges }, { LogoStore }] = await Promise.all([import('./feed'), import('./logoStore')]);

    stops.push(feedEdges({ redisUrl, channels, race, trackReply, onStatus: tell }));

    const logos = new LogoFolder(store.folder, atomicWrite);
    const shelf = new LogoStore(redisUrl);
    shelf.keepInSync(
      () => logosOf(channels.read('look')),
      async (file) => (await logos.load(file)).bytes,
    );
    stops.push(() => shelf.close());
  });
}
