// Paths as a file to keep or to share.
import { z } from 'zod';
import { checked } from '../problems';
import { pathSchema } from '../protocol/paths';
import { badInput, messageOf } from '../refusal';
import { parseCp } from './cp';
import { addKeys, newPath } from './edits';
import { MAX_PATHS } from './limits';

export const MAX_IMPORT_BYTES = 100_000_000;

const FORMAT = 'gantry-paths';
const VERSION = 1;

const envelope = z.object({ format: z.literal(FORMAT) });
const versioned = z.object({ version: z.int().min(1) });
const contents = z.object({ track: z.string().max(16).optional(), paths: z.array(pathSchema).min(1).max(MAX_PATHS) });
type PathFile = z.output<typeof contents>;

export const writePathFile = (file: PathFile): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, ...file }, null, 2)}\n`;

/** Notepad and PowerShell may save UTF-16, with or without its mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding = first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes).replace(/^\ufeff+/, '');
}

function parseJson(text: string): unknown {
  if (text.includes('\ufffd'))
    throw badInput('The file is not in UTF-8, so its names cannot be read. Save it as UTF-8.');
  try {
    return JSON.parse(text);
  } catch (error) {
    const cutShort = /^[{[]/.test(text) && !/[}\]]$/.test(text) ? ' It seems to have been cut short.' : '';
    throw badInput(`The file is not valid JSON (${messageOf(error).slice(0, 160)}).${cutShort}`);
  }
}

/** Takes an exported file, the body of a `path.save`, or a script of `/cp` lines, which is named after its file. */
export function readPathFile(bytes: Uint8Array, fileName: string): PathFile {
  const text = decode(bytes).trim();
  if (!text) throw badInput('The file is empty.');
  if (!/^[{[]/.test(text) && !/\.json$/i.test(fileName)) {
    const name =
      fileName
        .replace(/\.\w+$/, '')
        .trim()
        .slice(0, 100) || 'Script';
    return { paths: [addKeys(newPath(name), parseCp(text), 0).path] };
  }
  const json = parseJson(text);
  if (typeof json === 'object' && json && 'keys' in json && !Array.isArray(json)) {
    return { paths: [checked(pathSchema, json)] };
  }
  if (!envelope.safeParse(json).success)
    throw badInput(`This is not a Gantry path file: it needs "format": "${FORMAT}".`);
  if (checked(versioned, json).version > VERSION)
    throw badInput('The file comes from a newer Gantry. Update Gantry to import it.');
  return checked(contents, json);
}
