import { renameSync } from 'node:fs';
import { basename } from 'node:path';
import { codeOf } from '../../shared/refusal';

/** How soon a read or a write that has failed is tried again. */
export const RETRY_MS = 2000;

/** The system's code for a failed read, or undefined if the file is damaged. One that is away or held is not. */
export function outOfReach(error: unknown): string | undefined {
  const code = codeOf(error);
  return code === 'EISDIR' ? undefined : code;
}

/** Renames a damaged file, and returns its new name. */
export function setAside(path: string): string {
  const aside = `${path}.damaged-${Date.now()}`;
  renameSync(path, aside);
  return basename(aside);
}
