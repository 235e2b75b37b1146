import open from 'open';
import { lockFolder } from '../store/folderLock';
import { ownAddress } from '../web/addresses';
import { optionsFrom, type Flags } from './flags';
import { closeOnExit } from './exit';
import { openLog } from './log';

/** The demo waits this long for the desk to open, so that the user sees the start of its race. */
const BROWSER_START_MS = 20_000;

/** The default command: runs the server until it is stopped. */
export async function broadcast(flags: Flags): Promise<void> {
  const options = optionsFrom(flags, process.env);
  const lock = await lockFolder(options.dataFolder);
  const { write: log, flush } = openLog(options.dataFolder);
  // Loaded only now, so that --help and a mistyped flag are answered at once.
  const { startApp } = await import('../app');
  const app = await startApp({ ...options, log, waitForDeskMs: flags.open ? BROWSER_START_MS : undefined });
  closeOnExit(() => app.close().then(flush));
  // A crash would take the overlay off air, so a fault is reported and the server carries on.
  process.on('uncaughtException', app.report);

  const address = (lock.address = ownAddress(options.host, app.port));
  log(`Gantry is running. Press Ctrl+C to stop it.
  Desk     ${address}/
  Overlay  ${address}/overlay  (an OBS browser source, 1920 x 1080)
  Timing   ${address}/timing
  Editor   ${address}/editor
  Files    ${options.dataFolder}`);

  if (app.token && !options.token) log('Changes need the token. Set-up > Crew shows the link; token.json holds it.');

  if (!flags.open) return;
  const desk = `${address}/${app.token ? `#token=${encodeURIComponent(app.token)}` : ''}`;
  const failed = (): void => log('No browser could be opened. Open the desk yourself.');
  await open(desk).then((browser) => browser.on('error', failed), failed);
}
