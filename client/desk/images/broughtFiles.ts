import { MAX_IMAGES } from '../../../shared/graphics/images';

export interface Brought {
  /** With its folders, if it came in one. */
  path: string;
  file: File;
}

export const TOO_MANY = `That is over ${MAX_IMAGES} files. Bring only the folder of photos and logos.`;

/** What Windows and macOS leave in a folder of pictures. */
const LEFT_BY_SYSTEM = /(^|\/)(\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

const withoutLitter = (all: Brought[]): Brought[] => all.filter(({ path }) => !LEFT_BY_SYSTEM.test(path));

export const chosenFiles = (files: File[]): Brought[] =>
  withoutLitter(files.map((file) => ({ path: file.webkitRelativePath || file.name, file })));

async function collect(entry: FileSystemEntry, found: Brought[]): Promise<void> {
  if (found.length > 2 * MAX_IMAGES) throw new Error(TOO_MANY);
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return void found.push({ path: entry.fullPath.slice(1), file });
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder is read a hundred entries at a time.
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return;
    for (const inside of some) await collect(inside, found);
  }
}

/** Call it during the drop event, after which the browser empties `dropped`. */
export async function droppedFiles(dropped: DataTransfer): Promise<Brought[]> {
  const entries = [...dropped.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return chosenFiles([...dropped.files]);
  const found: Brought[] = [];
  for (const entry of entries) await collect(entry, found);
  return withoutLitter(found);
}
