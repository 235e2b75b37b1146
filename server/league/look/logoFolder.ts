import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { logoFile } from '../../../shared/protocol/look';
import { causeOf, notFound, notNow } from '../../../shared/refusal';
import type { Edit, Setting } from '../../../shared/setting';
import { atomicWrite } from '../../store/atomicWrite';
import type { Store } from '../../store/store';
import type { Logo } from './logo';

/** Saves the new logos, makes the edit, and deletes the logos that nothing names any more. */
type ChangeLogos<Value> = (added: Logo[], edit: Edit<Value>) => Promise<void>;

/** Every picture that the user has uploaded: the league's and its sponsors' logos, teams' logos and drivers' photos. */
export class LogoFolder {
  readonly #builtIn = new Map<string, Buffer>();
  readonly #users: { file: object; logos: () => string[] }[] = [];
  /** One change at a time, or clearing away an old file could race with its being uploaded again. */
  readonly #inTurn = pLimit(1);

  constructor(private readonly store: Store) {}

  /** Only a name of a logo's form ever becomes a path. */
  async load(name: string | undefined): Promise<Logo> {
    const { data: file } = logoFile.safeParse(name);
    const bytes = file && (this.#builtIn.get(file) ?? (await readFile(this.#pathOf(file)).catch(() => undefined)));
    if (!file || !bytes) throw notFound('That logo is not in the data folder. Remove it, or upload it again.');
    return { file, bytes };
  }

  /** Serves a picture of Gantry's own without saving it. Returns its name. */
  addBuiltIn({ file, bytes }: Logo): string {
    this.#builtIn.set(file, bytes);
    return file;
  }

  /** Registers a stored file that names logos, and returns the way to change it. */
  namedIn<Value>(file: Setting<Value>, logosIn: (value: Value) => string[]): ChangeLogos<Value> {
    this.#users.push({ file, logos: () => logosIn(file.value) });
    return (added, edit) =>
      this.#inTurn(async () => {
        // Refuses before anything is written.
        edit(file.value);
        await this.#add(added);
        const before = logosIn(file.value);
        await file.update(edit);
        await this.#removeUnused(before);
      });
  }

  async #add(logos: Logo[]): Promise<void> {
    for (const { file, bytes } of logos) {
      await atomicWrite(this.#pathOf(file), bytes).catch((error: unknown) => {
        throw notNow(`The picture could not be saved (${causeOf(error)}). Check the data folder.`);
      });
    }
  }

  /** Never rejects: a file that stays behind does no harm. */
  async #removeUnused(files: string[]): Promise<void> {
    const naming = this.#users.map(({ file }) => file);
    await this.store.deleteFiles(naming, () => {
      const used = new Set(this.#users.flatMap(({ logos }) => logos()));
      return files.filter((file) => !used.has(file)).map((file) => this.#pathOf(file));
    });
  }

  #pathOf(file: string): string {
    return join(this.store.folder, 'logos', file);
  }
}
