import open from 'open';
import { startApp } from '../app';
import { ownAddress } from '../web/addresses';
import { optionsFrom, type Flags } from './flags';
import { closeOnExit } from './exit';

/** The default command: runs the relay until it is told to stop. */
export async function broadcast(flags: Flags): Promise<void> {
  const options = optionsFrom(flags, process.env);
  const app = await startApp(options);
  closeOnExit(app.close);
  // On air, carrying on past a fault beats a dead overlay.
  process.on('uncaughtException', app.report);

  const address = ownAddress(options.host, app.port);
  console.log(`Gantry is running. Press Ctrl+C to stop it.
  Desk     ${address}/
  Overlay  ${address}/overlay  (an OBS browser source, 1920 x 1080)
  Timing   ${address}/timing
  Editor   ${address}/editor
  Files    ${options.dataFolder}`);

  if (app.token && !options.token)
    console.log('Changes need the token. Set-up > Crew shows the link; token.json holds it.');

  if (!flags.open) return;
  const desk = `${address}/${app.token ? `#token=${encodeURIComponent(app.token)}` : ''}`;
  const failed = (): void => console.log('No browser could be opened. Open the desk yourself.');
  await open(desk).then((browser) => browser.on('error', failed), failed);
}
