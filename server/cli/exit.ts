const CLOSE_TIMEOUT_MS = 4000;

/** Windows sends SIGHUP when the console window is closed, and SIGBREAK for Ctrl+Break. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

export function closeOnExit(close: () => Promise<void>): void {
  let closing = false;
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      // npm passes on a signal that the terminal has already delivered.
      if (closing) return;
      closing = true;
      setTimeout(() => process.exit(1), CLOSE_TIMEOUT_MS);
      void close().finally(() => process.exit(0));
    });
  }
}
