import { readFileSync, statSync } from 'node:fs';
import { z } from 'zod';
import { checked } from '../../shared/problems';

export interface FileFormat<Value> {
  /** Raise it with every change that an older file would not pass, and add the migration from the one before. */
  version: number;
  schema: z.ZodType<Value>;
  initial: Value;
  /** By the version they start from. */
  migrations?: Record<number, (data: unknown) => unknown>;
}

export const MAX_FILE_BYTES = 100_000_000;
const envelope = z.object({ version: z.int().min(1), data: z.unknown() });

export function parseStored<Value>(text: string, format: Omit<FileFormat<Value>, 'initial'>): Value {
  // Notepad adds a byte-order mark. JSON's own error is not passed on, since it quotes the file, secrets and all.
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    throw new Error('it is not valid JSON');
  }
  const file = envelope.safeParse(json);
  if (!file.success) throw new Error('it has no format version');
  let { version, data } = file.data;
  if (version > format.version) throw new Error('it is from a newer Gantry');
  for (; version < format.version; version++) data = format.migrations?.[version]?.(data);
  return checked(format.schema, data);
}

/** Throws the system's error, or one that says what is wrong with the contents. */
export function readStored<Value>(path: string, format: FileFormat<Value>): Value {
  if (statSync(path).size > MAX_FILE_BYTES) throw new Error('it is over 100 MB');
  return parseStored(readFileSync(path, 'utf8'), format);
}
