import { defineConfig } from '@playwright/test';
import { skippedFiles } from './tests/real/sharedFolder';
import { BROWSER_FLAGS, findBrowser } from './tests/support/findBrowser';

export default defineConfig({
  testMatch: '**/*.spec.ts',
  timeout: 120_000,
  expect: { timeout: 15_000, toPass: { intervals: [50, 100, 250] } },
  fullyParallel: true,
  // One more than a small machine has cores, since some tests only wait on the clock.
  workers: 3,
  reporter: 'list',
  build: { external: ['**/dist/**'] },
  forbidOnly: Boolean(process.env.CI),
  use: { launchOptions: { executablePath: await findBrowser(), args: BROWSER_FLAGS } },
  projects: [
    {
      name: 'browser',
      testDir: 'tests/browser',
      // The headless shell opens a page for less CPU time than a whole browser.
      use: { launchOptions: { executablePath: await findBrowser(['chromium-headless-shell']), args: BROWSER_FLAGS } },
    },
    { name: 'real', testDir: 'tests/real', testIgnore: skippedFiles() },
    { name: 'pictures', testDir: 'tests/pictures' },
  ],
});
