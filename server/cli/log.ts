// A click in a Windows console stops it from taking output, and console.log would then stop the whole broadcast.
import { appendFile, mkdir, rename, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import SonicBoom from 'sonic-boom';

/** The present log file, and the one before it. */
export const LOG_FILES = ['gantry.log', 'gantry.old.log'] as const;
export const MAX_LOG_BYTES = 1_000_000;
/** Beyond these, lines for a console or a disk that has stalled are dropped. */
const MAX_WAITING_BYTES = 1_000_000;
const MAX_WAITING_LINES = 1000;
const MAX_LINE_LENGTH = 10_000;
const FLUSH_MS = 500;
const STDOUT = 1;

export interface Log {
  /** Never blocks, and never throws. */
  write: (line: string) => void;
  /** Waits a moment for what has not been written yet. */
  flush: () => Promise<void>;
}

/** With a `folder`, each line also goes to a file there, with its time. */
export function openLog(folder?: string, fd = STDOUT): Log {
  const screen = new SonicBoom({ fd, sync: false, maxLength: MAX_WAITING_BYTES });
  let busy = false;
  screen.on('drain', () => (busy = false));
  // A console that was closed must not turn a log line into a crash.
  screen.on('error', () => (busy = false));
  const inTurn = pLimit(1);

  async function append(to: string, text: string): Promise<void> {
    const path = join(to, LOG_FILES[0]);
    const size = (await stat(path).catch(() => undefined))?.size;
    if (size === undefined) await mkdir(to, { recursive: true });
    else if (size + Buffer.byteLength(text) > MAX_LOG_BYTES) await rename(path, join(to, LOG_FILES[1]));
    await appendFile(path, text);
  }

  return {
    write(wholeLine) {
      const line = wholeLine.slice(0, MAX_LINE_LENGTH);
      busy = true;
      screen.write(`${line}\n`);
      if (!folder || inTurn.pendingCount >= MAX_WAITING_LINES) return;
      const text = `${new Date().toISOString()} ${line}\n`;
      // The store tells the operator when the folder cannot be written.
      inTurn(() => append(folder, text)).catch(() => undefined);
    },
    async flush() {
      const printed = busy && new Promise((resolve) => screen.once('drain', resolve));
      await Promise.race([Promise.all([printed, inTurn(() => undefined)]), sleep(FLUSH_MS, undefined, { ref: false })]);
    },
  };
}
