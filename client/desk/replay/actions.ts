import type { CommandInput, CommandName } from '../../../shared/protocol';
import { runCommand } from '../../common/commands';
import type { Action } from '../keys';

export const GROUP = 'Replay';

const action = <Name extends CommandName>(
  id: string,
  label: string,
  key: string,
  name: Name,
  body: CommandInput<Name>,
): Action => ({ id: `replay.${id}`, label, group: GROUP, key, run: () => runCommand(name, body) });

function skip(seconds: number, key: string): Action {
  const way = seconds < 0 ? 'Back' : 'Forward';
  const size = Math.abs(seconds);
  const body = { byMs: seconds * 1000, paused: size < 1 || undefined };
  return {
    ...action(`${way.toLowerCase()}${size * 1000}`, `${way} ${size} s`, key, 'replay.skip', body),
    repeats: true,
  };
}

const [previous, next] = [{ direction: 'previous' }, { direction: 'next' }] as const;

/** Those that have a button in the bar. */
export const BUTTONS = {
  slower: action('slower', 'Slower; in a pause, step back', 'KeyJ', 'replay.slower', {}),
  play: action('play', 'Play or pause', 'KeyK', 'replay.pause', {}),
  faster: action('faster', 'Faster; in a pause, play', 'KeyL', 'replay.faster', {}),
  normal: action('normal', 'Normal speed', 'Shift+KeyK', 'replay.speed', { speed: 1 }),
  back: skip(-5, 'ArrowLeft'),
  forward: skip(5, 'ArrowRight'),
  previousLap: action('previousLap', 'Previous lap', 'BracketLeft', 'replay.lap', previous),
  nextLap: action('nextLap', 'Next lap', 'BracketRight', 'replay.lap', next),
  previousEvent: action('previousEvent', 'Previous event', 'Semicolon', 'replay.event', previous),
  nextEvent: action('nextEvent', 'Next event', 'Quote', 'replay.event', next),
  mark: action('mark', 'Mark this moment', 'KeyM', 'replay.mark', {}),
  in: action('in', 'Loop from here', 'KeyI', 'replay.loopPoint', { point: 'in' }),
  out: action('out', 'Loop to here', 'KeyO', 'replay.loopPoint', { point: 'out' }),
  loop: action('loop', 'Start or stop the loop', 'KeyP', 'replay.loop', {}),
  return: action('return', 'Return to where you were', 'Backslash', 'replay.return', {}),
  resume: action('resume', 'Carry on the broadcast from here', 'Shift+Backslash', 'replay.resume', {}),
};

export const KEYS_ONLY = [
  skip(-0.1, 'Shift+KeyJ'),
  skip(0.1, 'Shift+KeyL'),
  skip(-1, 'Comma'),
  skip(1, 'Period'),
  skip(-30, 'Shift+ArrowLeft'),
  skip(30, 'Shift+ArrowRight'),
  action('start', 'To the start', 'Home', 'replay.seek', { timeMs: 0 }),
  action('previousMark', 'Previous mark', 'Shift+BracketLeft', 'replay.toMark', previous),
  action('nextMark', 'Next mark', 'Shift+BracketRight', 'replay.toMark', next),
  action('unmark', 'Remove the nearest mark', 'Ctrl+KeyM', 'replay.unmark', {}),
  action('clearLoop', 'Clear the loop', 'Shift+KeyP', 'replay.clearLoop', {}),
  action('path', 'Play the nearest tied path', 'Shift+KeyI', 'replay.path', {}),
];
