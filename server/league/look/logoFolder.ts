import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { logoFile } from '../../../shared/protocol/look';
import { causeOf, notFound, notNow } from '../../../shared/refusal';
import type { Logo } from './logo';

export class LogoFolder {
  constructor(
    private readonly dataFolder: string,
    private readonly writeWhole: (path: string, contents: Uint8Array) => Promise<void>,
  ) {}

  /** Only a name of a logo's form ever becomes a path. */
  async load(name: string | undefined): Promise<Logo> {
    const { data: file } = logoFile.safeParse(name);
    const bytes = file && (await readFile(this.#pathOf(file)).catch(() => undefined));
    if (!file || !bytes) throw notFound('That logo is not in the data folder. Remove it, or upload it again.');
    return { file, bytes };
  }

  async add(logos: Logo[]): Promise<void> {
    for (const { file, bytes } of logos) {
      await this.writeWhole(this.#pathOf(file), bytes).catch((error: unknown) => {
        throw notNow(`The logo could not be saved (${causeOf(error)}). Check the data folder.`);
      });
    }
  }

  /** Never rejects: a file that stays behind does no harm. */
  async remove(files: string[]): Promise<void> {
    await Promise.allSettled(files.map((file) => rm(this.#pathOf(file))));
  }

  #pathOf(file: string): string {
    return join(this.dataFolder, 'logos', file);
  }
}
