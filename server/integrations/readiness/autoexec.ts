// The script that LFS runs when it starts. It is the user's file, so it is only ever added to.
import { appendFile, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { causeOf, codeOf, notNow } from '../../../shared/refusal';

const MAX_BYTES = 1_000_000;

const scriptsOf = (lfsFolder: string): string => join(lfsFolder, 'data', 'script');
const pathOf = (lfsFolder: string): string => join(scriptsOf(lfsFolder), 'autoexec.lfs');

/** One character for each byte, whatever the code page. A file that is not there yet is empty. */
async function read(lfsFolder: string): Promise<string> {
  await stat(scriptsOf(lfsFolder)).catch(() => {
    throw notNow(`${lfsFolder} has no data/script folder. Choose the folder that holds LFS.exe in Set-up > Track.`);
  });
  const path = pathOf(lfsFolder);
  const text = await stat(path)
    .then(({ size }) => (size > MAX_BYTES ? undefined : readFile(path, 'latin1')))
    .catch((error: unknown) => {
      if (codeOf(error) === 'ENOENT') return '';
      throw notNow(`${path} could not be read: ${causeOf(error)}.`);
    });
  if (text === undefined) throw notNow(`${path} is over 1 MB. Add the line yourself.`);
  if (text.includes('\0')) throw notNow(`${path} is not plain text. Save it as ANSI in Notepad, and try again.`);
  return text;
}

/** The last such line counts, and port 0 switches InSim off. */
function portIn(text: string): number | undefined {
  const lines = [...text.matchAll(/^(?:\xef\xbb\xbf)?[ \t]*\/insim[ \t=]+(\d+)/gim)];
  return Number(lines.at(-1)?.[1]) || undefined;
}

export const autoexecPort = async (lfsFolder: string): Promise<number | undefined> => portIn(await read(lfsFolder));

export async function addInSimLine(lfsFolder: string, port: number): Promise<void> {
  const text = await read(lfsFolder);
  const present = portIn(text);
  if (present === port) return;
  if (present) throw notNow(`autoexec.lfs already opens port ${present}. Enter that port in Set-up > Game.`);
  const newline = text.includes('\n') && !text.includes('\r\n') ? '\n' : '\r\n';
  const lastLineEnded = text === '' || text.endsWith('\n');
  await appendFile(pathOf(lfsFolder), `${lastLineEnded ? '' : newline}/insim ${port}${newline}`).catch(
    (error: unknown) => {
      throw notNow(`${pathOf(lfsFolder)} could not be changed: ${causeOf(error)}.`);
    },
  );
}
