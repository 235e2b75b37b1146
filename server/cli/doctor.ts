import type { Command } from 'commander';
import { version as gantryVersion } from '../../package.json';
import type { GameEventOf } from '../../shared/game/events';
import { notNow } from '../../shared/refusal';
import { examine } from '../integrations/doctor/doctor';
import { reportHeading, reportLine } from '../integrations/doctor/report';
import { TrackFolders } from '../track/trackFolders';
import { closeOnExit } from './exit';
import { gameAddress, optionsFrom, type Flags } from './flags';

const CONNECT_MS = 15_000;

async function doctor(flags: Flags): Promise<void> {
  const options = { ...optionsFrom({ ...flags, host: '127.0.0.1', interval: 50 }, process.env), log: () => undefined };
  const { createBase } = await import('../app');
  // It is never started, so no port is opened and a running Gantry is not in the way.
  const { game, sources, store, close } = createBase(options);
  const demo = sources.current.kind === 'demo';
  try {
    if (sources.current.kind === 'recording' || (demo && !flags.demo)) {
      throw notNow('The game is not the chosen source. Name it, as in: gantry doctor --lfs 127.0.0.1:29999');
    }
    const link = await new Promise<GameEventOf<'connected'>>((resolve, reject) => {
      game.on('connected', resolve);
      game.statusChanged.on(({ reason }) => reason && reject(notNow(reason)));
      sources.open().catch(reject);
    });
    await game.next('synced', CONNECT_MS);
    console.log(reportHeading({ gantryVersion, demo, link, state: game.state }));
    const stop = new AbortController();
    const { intervalMs } = link;
    const folders = demo ? undefined : new TrackFolders(store, options.lfsFolder);
    const done = examine({
      game,
      intervalMs,
      folders,
      signal: stop.signal,
      onFinding: (next) => console.log(reportLine(next)),
    });
    closeOnExit(() => {
      stop.abort(new Error('The check was stopped.'));
      return done;
    });
    await done;
  } finally {
    await close();
  }
}

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('measure how the game behaves, and print a report; it moves the camera, so use it off air')
    .option('--lfs <host:port>', "the game's InSim address (default: the one chosen on the desk)", gameAddress)
    .option('--demo', 'check the built-in race instead')
    .option('--data <dir>', "your files (default: the system's per-user data folder)")
    .option('--lfs-dir <dir>', 'the LFS install, for its track files')
    .action((_flags, command: Command) => doctor(command.optsWithGlobals<Flags>()));
}
