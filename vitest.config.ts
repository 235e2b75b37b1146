import { defineConfig } from 'vitest/config';
import { skippedFiles } from './tests/real/sharedFolder.ts';

const common = { setupFiles: ['tests/support/seed.ts'], hookTimeout: 30_000 };

export default defineConfig({
  test: {
    // Many tests spend their time waiting on sockets.
    maxWorkers: 3,
    projects: [
      {
        test: {
          ...common,
          name: 'unit',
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
