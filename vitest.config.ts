import { defineConfig } from 'vitest/config';
import { skippedFiles } from './tests/real/sharedFolder.ts';

const common = { setupFiles: ['tests/support/setup.ts'], hookTimeout: 30_000 };

export default defineConfig({
  test: {
    // Many tests spend their time waiting on sockets.
    maxWorkers: 3,
    projects: [
      {
        test: {
          ...common,
          name: 'unit',
          // A worker loads the server and simulates the demo once, for all of its files.
          isolate: false,
          include: ['tests/{client,server,shared}/**/*.test.{ts,tsx}'],
          testTimeout: 30_000,
        },
      },
      {
        test: {
          ...common,
          name: 'real',
          include: ['tests/real/**/*.test.ts'],
          exclude: skippedFiles(),
          testTimeout: 180_000,
        },
      },
    ],
  },
});
