import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const { env } = process;
const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
const WINDOWS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
const MAC = ['Google Chrome', 'Microsoft Edge', 'Chromium'];

/** GANTRY_TEST_BROWSER, else a `preferred` command or an installed Chrome, Edge or Chromium, else on Linux the one that comes from npm. */
export async function findBrowser(preferred = []) {
  const programFolders = [env.ProgramFiles, env['ProgramFiles(x86)'], env.LOCALAPPDATA].filter(Boolean);
  const installed = [
    ...[...preferred, ...COMMANDS].flatMap((name) =>
      (env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
    ),
    ...programFolders.flatMap((folder) => WINDOWS.map((path) => join(folder, path))),
    ...MAC.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
  ];
  const found = env.GANTRY_TEST_BROWSER ?? installed.find((path) => existsSync(path));
  if (found) return found;
  if (process.platform === 'linux') return (await import('@sparticuz/chromium')).default.executablePath();
  throw new Error('The browser tests need Chrome, Edge or Chromium. Install one, or set GANTRY_TEST_BROWSER.');
}

const UNWANTED_FEATURES = [
  // The address bar's pop-ups are pages of their own, built for each test's window at a cost of most of a second.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  // This list takes the place of Playwright's, so it repeats those that steady a test or keep the browser offline.
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];

export const BROWSER_FLAGS = ['--disable-quic', `--disable-features=${UNWANTED_FEATURES.join()}`];
