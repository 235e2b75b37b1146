import { readFileSync, renameSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Notices } from '../../../shared/notices';
import { causeOf, codeOf } from '../../../shared/refusal';
import { Journal } from '../../lfs/recording/journal';

/** No session is resumed after this long, so an older journal is not read. */
const MAX_AGE_MS = 24 * 3_600_000;

function writtenAt(path: string): number | undefined {
  try {
    return statSync(path).mtimeMs;
  } catch {
    return undefined;
  }
}

/** The journal that the last run left, if any. One that cannot be read is set aside. */
export function loadJournal(path: string, notices: Notices): Journal | undefined {
  const at = writtenAt(path);
  if (at === undefined || Date.now() - at > MAX_AGE_MS) return undefined;
  try {
    return Journal.fromFile(readFileSync(path), at);
  } catch (error) {
    // One that another program holds is not damaged, and is asked for again.
    if (['EBUSY', 'EPERM', 'EACCES'].includes(codeOf(error) ?? '')) return undefined;
    const aside = `${path}.damaged-${Date.now()}`;
    let outcome = `It is kept as ${basename(aside)} in the recordings folder.`;
    try {
      renameSync(path, aside);
    } catch (cause) {
      outcome = `It could not be set aside either (${causeOf(cause)}).`;
    }
    notices.raise(path, `${basename(path)} could not be read, so earlier laps cannot be brought back. ${outcome}`);
    return undefined;
  }
}
