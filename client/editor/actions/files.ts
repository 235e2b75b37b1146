import { MAX_IMPORT_BYTES, readPathFile, writePathFile } from '../../../shared/path/pathFile';
import type { CameraPath } from '../../../shared/protocol/paths';
import { messageOf } from '../../../shared/refusal';
import { saveFile } from '../../common/files';
import { uploadTrackFile } from '../../common/trackLine';
import { counted } from '../../common/words';
import { editor, showMessage } from '../state/store';
import { addPaths } from './paths';

async function importPaths(file: File): Promise<string> {
  if (file.size > MAX_IMPORT_BYTES) throw new Error(`It is over ${MAX_IMPORT_BYTES / 1e6} MB.`);
  const { track = editor().track, paths } = readPathFile(new Uint8Array(await file.arrayBuffer()), file.name);
  addPaths(paths);
  const foreign = track === editor().track ? '' : ` It was made for ${track}, and this is ${editor().track}.`;
  return `Imported ${counted(paths.length, 'path')} from ${file.name}.${foreign}`;
}

async function sendTrackFile(file: File): Promise<string> {
  await uploadTrackFile(file);
  return `Gantry has taken ${file.name}.`;
}

/** Paths, `/cp` scripts and the game's track files. One bad file does not stop the others. */
export async function importFiles(files: readonly File[]): Promise<void> {
  const reports: string[] = [];
  let bad = false;
  for (const file of files) {
    try {
      reports.push(await (/\.(pth|smx)$/i.test(file.name) ? sendTrackFile : importPaths)(file));
    } catch (error) {
      bad = true;
      reports.push(`${file.name} was not imported. ${messageOf(error)}`);
    }
  }
  if (reports.length > 0) showMessage(reports.join(' '), bad);
}

export function exportPaths(paths: CameraPath[]): void {
  const { track } = editor();
  const name = `${track} ${paths.length === 1 ? paths[0]!.name : 'paths'}.json`;
  saveFile(name, new Blob([writePathFile({ track, paths })], { type: 'application/json' }));
}
