import type { ChannelValue, CommandName } from '../../../shared/protocol';
import type { Readiness } from '../../../shared/protocol/readiness';
import { runCommand } from '../../common/commands';
import { counted } from '../../common/words';
import { openSetup } from '../shell/state';

/** Enough for an evening's recordings and results several times over. */
const ENOUGH_BYTES = 2e9;
const MOST_NAMED = 5;

interface Remedy {
  label: string;
  run: () => unknown;
  /** Asked before it runs. */
  question?: string;
}

export interface Check {
  subject: string;
  text: string;
  /** Only a check that fails has one. */
  remedy?: Remedy;
}

export type Facts = Readiness & {
  [Name in 'link' | 'source' | 'track' | 'roster' | 'obs' | 'mixer']: ChannelValue<Name>;
};
type Outcome = Omit<Check, 'subject'>;

const goTo = (title: string): Remedy => ({ label: `Set-up > ${title}`, run: () => openSetup(title) });
const send = (label: string, name: CommandName): Remedy => ({ label, run: () => runCommand(name, {}) });

function game({ link }: Facts): Outcome {
  if (link.demo || link.source === 'recording') {
    return { text: `Gantry is playing ${link.demo ? 'the demo' : 'a recording'}.`, remedy: goTo('Game') };
  }
  if (link.status === 'connected') return { text: 'Connected.' };
  return { text: link.reason ?? 'Not connected.', remedy: goTo('Game') };
}

function autoexec({ autoexec, source }: Facts): Outcome {
  const { port } = source.lastGame;
  if (autoexec === 'unknown') {
    const text = `Tell Gantry where LFS is installed, and it can save you typing /insim ${port} each time.`;
    return { text, remedy: { ...goTo('Track'), label: 'Give the LFS folder' } };
  }
  if (autoexec === port) return { text: 'LFS listens for Gantry whenever it starts.' };
  if (autoexec !== 'none')
    return { text: `LFS opens port ${autoexec}, but Gantry uses ${port}.`, remedy: goTo('Game') };
  const remedy = {
    label: 'Make it automatic',
    question: 'Add it to autoexec.lfs?',
    run: () => runCommand('autoexec.addInSim', { port }),
  };
  return { text: `You have to type /insim ${port} each time that LFS starts.`, remedy };
}

function track({ track: { code, origin } }: Facts): Outcome {
  if (origin !== 'none') return { text: `The line of ${code} is known.` };
  const text = code ? `No file for ${code}. Trackside cameras need a lap or so to learn it.` : 'No track is loaded.';
  return { text, remedy: goTo('Track') };
}

function roster({ roster: { drivers }, notInRoster }: Facts): Outcome {
  const remedy = goTo('Roster');
  if (drivers === 0) return { text: "There is none, so viewers see the game's nicknames.", remedy };
  if (notInRoster.length === 0) return { text: `${counted(drivers, 'driver')}.` };
  const more = notInRoster.length - MOST_NAMED;
  const names = notInRoster.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
  return { text: `It lacks ${counted(notInRoster.length, 'driver')} of this session: ${names}.`, remedy };
}

function overlay({ overlayInObs, obs }: Facts): Outcome {
  if (overlayInObs) return { text: 'It is open in OBS.' };
  const remedy = obs.status === 'connected' ? send('Add it to OBS', 'obs.addOverlay') : goTo('Overlay');
  return { text: 'No browser source in OBS has opened it.', remedy };
}

function replayBuffer({ obs }: Facts): Outcome {
  if (obs.status !== 'connected') return { text: 'Instant replays need the link to OBS.', remedy: goTo('OBS') };
  if (obs.replayBuffer === 'running') return { text: 'Running.' };
  const text = obs.replayBuffer === 'stopped' ? 'Stopped.' : 'Enable it in OBS first: Settings > Output.';
  return { text, remedy: send('Start it', 'obs.startReplayBuffer') };
}

function cleanPicture({ mixer }: Facts): Outcome {
  if (mixer.clean) return { text: "The game's own text is hidden." };
  const remedy = { label: 'Hide it', run: () => runCommand('mixer.clean', { on: true }) };
  return { text: "Viewers see the game's own text.", remedy };
}

function diskSpace({ freeBytes }: Facts): Outcome {
  const remedy = goTo('Results and recordings');
  if (freeBytes === null) return { text: 'The data folder cannot be read.', remedy };
  const text = `${(freeBytes / 1e9).toFixed(1)} GB is free.`;
  return freeBytes >= ENOUGH_BYTES ? { text } : { text: `Only ${text} Delete some recordings.`, remedy };
}

const CHECKS: Record<string, (facts: Facts) => Outcome> = {
  Game: game,
  'Starting LFS': autoexec,
  Track: track,
  Roster: roster,
  Overlay: overlay,
  'Replay buffer': replayBuffer,
  'Clean picture': cleanPicture,
  'Disk space': diskSpace,
};

export const checksOf = (facts: Facts): Check[] =>
  Object.entries(CHECKS).map(([subject, check]) => ({ subject, ...check(facts) }));
