import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { imageDimensionsFromData } from 'image-dimensions';
import pLimit from 'p-limit';
import { MAX_IMAGE_MEGAPIXELS } from '../../../shared/graphics/images';
import { badInput, notNow } from '../../../shared/refusal';
import { readLogo, type Logo } from './logo';

const TIMEOUT_MS = 60_000;
const MAX_WAITING = 200;

/** Decoding a photo takes a core and some 250 MB, on the PC that runs the game. */
const oneAtATime = pLimit(1);

/** The built worker lies beside the built server. Run from source, a thread needs tsx loaded afresh. */
function startWorker(workerData: Buffer): Worker {
  const here = import.meta.url;
  if (!here.endsWith('.ts')) return new Worker(new URL('shrinkWorker.js', here), { workerData });
  const load = `import('tsx/esm/api').then((tsx) => tsx.tsImport('./shrinkWorker.ts', ${JSON.stringify(here)}))`;
  return new Worker(load, { workerData, eval: true });
}

/** On a thread of its own, so that the camera's packets keep their pace. */
async function shrinkInWorker(bytes: Buffer): Promise<Buffer> {
  const worker = startWorker(bytes);
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const [small] = (await once(worker, 'message', { signal })) as [Uint8Array | null];
    if (!small) throw badInput('That picture is damaged or cut short. Save or copy it again.');
    return Buffer.from(small);
  } catch (error) {
    throw signal.aborted ? badInput('That picture took over a minute to read. Save it smaller.') : error;
  } finally {
    void worker.terminate();
  }
}

/** As `readLogo`, for a photo straight from a camera: what is kept is a small upright copy. An SVG is kept as it is. */
export async function readSmallLogo(bytes: Buffer): Promise<Logo> {
  if (bytes.length === 0) throw badInput('That file is empty.');
  const picture = imageDimensionsFromData(bytes);
  if (!picture) return readLogo(bytes);
  if (!['png', 'jpeg', 'webp'].includes(picture.type)) {
    throw badInput(`That picture is in ${picture.type.toUpperCase()} format. Save it as a JPEG or PNG.`);
  }
  const megapixels = Math.round((picture.width * picture.height) / 1_000_000);
  if (megapixels > MAX_IMAGE_MEGAPIXELS) {
    throw badInput(`That picture has ${megapixels} megapixels. The limit is ${MAX_IMAGE_MEGAPIXELS}.`);
  }
  if (oneAtATime.pendingCount >= MAX_WAITING) throw notNow(`${MAX_WAITING} pictures are waiting. Send it again later.`);
  return readLogo(await oneAtATime(() => shrinkInWorker(bytes)));
}
