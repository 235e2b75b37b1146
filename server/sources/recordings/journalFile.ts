import { readFileSync, statSync } from 'node:fs';
import { Journal } from '../../lfs/recording/journal';
import type { LastRunFormat } from '../../store/lastRunFile';

/** No session is resumed after this long, so an older journal is not read. */
const MAX_AGE_MS = 24 * 3_600_000;

export const JOURNAL_FORMAT: LastRunFormat<Journal> = {
  read(path) {
    const { mtimeMs } = statSync(path);
    return Date.now() - mtimeMs > MAX_AGE_MS ? undefined : Journal.fromFile(readFileSync(path), mtimeMs);
  },
  loss: 'earlier laps cannot be brought back',
};
