import { Readable } from 'node:stream';

export type ZipEntry = [name: string, chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>];

async function* zipChunks(entries: ZipEntry[]): AsyncGenerator<Uint8Array> {
  const { Zip, ZipDeflate } = await import('fflate');
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const [name, chunks] of entries) {
    const entry = new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    for await (const chunk of chunks) {
      entry.push(chunk);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}

/** Compresses a chunk at a time, so that a long recording neither fills the memory nor stalls the camera. */
export const zipStream = (entries: ZipEntry[]): Readable => Readable.from(zipChunks(entries), { objectMode: false });
