import { defineConfig } from '@playwright/test';
import { findBrowser } from './tests/support/findBrowser';

export default defineConfig({
  testMatch: '**/*.spec.ts',
  timeout: 120_000,
  expect: { timeout: 15_000 },
  workers: 2,
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  use: { launchOptions: { executablePath: await findBrowser(), args: ['--disable-quic'] } },
  projects: [
    { name: 'browser', testDir: 'tests/browser' },
    { name: 'real', testDir: 'tests/real' },
    { name: 'pictures', testDir: 'tests/pictures' },
  ],
});
