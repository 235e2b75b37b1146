import type { AssignedImage } from '../../../shared/protocol/images';
import type { Look } from '../../../shared/protocol/look';
import type { TrackReply } from '../../../shared/protocol/track';
import type { LogoFolder } from '../../league/look/logoFolder';
import type { ApiWith } from '../../services';

interface Needs extends ApiWith<'notices' | 'race' | 'lifecycle'> {
  redisUrl: string | undefined;
  log: (line: string) => void;
  track: { reply: TrackReply };
  look: () => Look;
  images: () => AssignedImage[];
  logos: LogoFolder;
}

/** Feeds the edges, if there is a Redis URL. Without one, the Redis libraries are not even loaded. */
export function serveEdges(needs: Needs): void {
  const { channels, redisUrl, notices, log, race, track, look, images, logos, lifecycle } = needs;
  if (!redisUrl) return;
  const stops: (() => void)[] = [];
  lifecycle.onClose(() => stops.splice(0).forEach((stop) => stop()));

  let known: string | undefined | null = null;
  function onStatus(problem: string | undefined): void {
    if (problem === known || stops.length === 0) return;
    known = problem;
    if (problem) return notices.raise('redis', `The public timing page is not being fed. ${problem}`);
    notices.clear('redis');
    log('Feeding the edges through Redis.');
  }

  lifecycle.onStart(async () => {
    const [{ feedEdges }, { LogoStore, logosInUse }] = await Promise.all([import('./feed'), import('./logoStore')]);

    stops.push(feedEdges({ redisUrl, channels, race, trackReply: () => track.reply, onStatus }));

    const logoStore = new LogoStore(redisUrl);
    logoStore.keepInSync(
      () => logosInUse({ look: look(), images: images() }),
      async (file) => (await logos.load(file)).bytes,
    );
    stops.push(() => logoStore.close());
  });
}
