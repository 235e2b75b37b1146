import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { TrackFiles } from '../../shared/protocol/track';
import { badInput, causeOf, messageOf, notNow } from '../../shared/refusal';
import type { Signal } from '../../shared/signal';
import { atomicWrite } from '../store/atomicWrite';
import type { Store } from '../store/store';
import { kindOf } from './fileKind';
import { filesIn, findInstall, trackFoldersOf, venueOf } from './install';
import { readPth } from './pth';
import { fitted, type GameTrack, type SearchFolders } from './search';
import { inSlices } from './slices';
import { readSmx } from './smx';

const NAMED_PATH = /^([A-Z]{2}\d{1,2}R?)\.PTH$/;

/** The two places that track files come from: the LFS install, and the data folder's copies of dropped ones. */
export class TrackFolders {
  install: Pick<TrackFiles, 'folder' | 'folderFrom' | 'problems'> = { folder: null, folderFrom: 'none', problems: [] };
  readonly #settings;
  readonly #dropped: string;
  #flag: string | undefined;

  /** `flag` is the folder given by `--lfs-dir`. */
  constructor(store: Store, flag: string | undefined) {
    const schema = z.object({ folder: z.string() });
    this.#settings = store.open('lfs-folder.json', { version: 1, schema, initial: { folder: '' } });
    this.#dropped = join(store.folder, 'tracks');
    this.#flag = flag;
  }

  /** The folders may hold other files than before. */
  get changed(): Signal<unknown> {
    return this.#settings.changed as Signal<unknown>;
  }

  async searchFolders(): Promise<SearchFolders> {
    const named = this.#flag ?? this.#settings.value.folder;
    const install = named ? resolve(named) : await findInstall();
    const folders = install ? await trackFoldersOf(install) : [];
    // Another folder was chosen meanwhile, and its search may have ended first.
    if (named !== (this.#flag ?? this.#settings.value.folder)) return this.searchFolders();
    this.install = {
      folder: install ?? null,
      folderFrom: this.#flag ? 'flag' : named ? 'chosen' : install ? 'found' : 'none',
      problems: install && folders.length === 0 ? [noTrackFiles(install)] : [],
    };
    return [
      { origin: 'dropped', folder: this.#dropped },
      ...folders.map((folder) => ({ origin: 'folder' as const, folder })),
    ];
  }

  /** The choice replaces `--lfs-dir` for the rest of this run. */
  async choose(typed: string): Promise<void> {
    // Windows' "Copy as path" puts quotes round it.
    const folder = typed.replace(/^"(.*)"$/, '$1');
    if (folder && (await trackFoldersOf(folder)).length === 0) throw badInput(noTrackFiles(folder));
    this.#flag = undefined;
    await this.#settings.update(() => ({ folder }));
  }

  /** Checks a file and keeps it, for the track that its name says or else the present one. Returns its new name. */
  async drop(name: string, bytes: Buffer, current: GameTrack): Promise<string> {
    const keptAs = await nameFor(name, bytes, current).catch((error: unknown) => {
      throw badInput(`${name.slice(0, 100) || 'The file'} was not used. ${messageOf(error)}`);
    });
    await atomicWrite(join(this.#dropped, keptAs), bytes).catch((error: unknown) => {
      throw notNow(`${keptAs} could not be saved (${causeOf(error)}). Check that the data folder is writable.`);
    });
    return keptAs;
  }

  async forget(code: string): Promise<void> {
    const { pth, smx } = await filesIn(this.#dropped, code);
    for (const path of [pth, smx]) if (path) await rm(path, { force: true });
  }
}

const noTrackFiles = (folder: string): string =>
  `There is no data/smx folder in ${folder}, and no data/pth. Choose the folder that holds LFS.exe.`;

async function nameFor(name: string, bytes: Buffer, current: GameTrack): Promise<string> {
  if (kindOf(bytes) === 'smx') {
    const venue = venueOf((await inSlices(readSmx(bytes)))?.name ?? '');
    if (!/^[A-Z]{2}$/.test(venue)) throw badInput('It does not name its venue.');
    return `${venue}.smx`;
  }
  const line = readPth(bytes);
  const code = NAMED_PATH.exec(name.toUpperCase())?.[1] ?? current.code;
  if (!/^[A-Z0-9]+$/i.test(code)) throw badInput('Name it after its track, as in BL1.pth, or load that track first.');
  if (code === current.code) fitted(line, current);
  return `${code}.pth`;
}
