import { defineConfig } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from './tests/support/findBrowser';

export default defineConfig({
  testMatch: '**/*.spec.ts',
  timeout: 120_000,
  expect: { timeout: 15_000, toPass: { intervals: [50, 100, 250] } },
  fullyParallel: true,
  workers: 2,
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  use: { launchOptions: { executablePath: await findBrowser(), args: BROWSER_FLAGS } },
  projects: [
    { name: 'browser', testDir: 'tests/browser' },
    { name: 'real', testDir: 'tests/real' },
    { name: 'pictures', testDir: 'tests/pictures' },
  ],
});
