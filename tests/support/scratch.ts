import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const makeFolder = () => mkdtempSync(join(tmpdir(), 'gantry-'));
export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
