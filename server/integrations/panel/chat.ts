import { CHAT_COMMANDS } from '../../../shared/chatCommands';
import { ENGLISH } from '../../../shared/language/catalogue';
import { withOfficials } from '../../../shared/mixer/cars';
import { DIRECTOR_MODES } from '../../../shared/protocol/director';
import { CAMERAS, carQuery, STATES, type Controls } from './controls';

async function setState(word: string, controls: Controls): Promise<void> {
  const [, state] = [...STATES].find(([name]) => name.toLowerCase() === word.toLowerCase()) ?? [];
  if (!state) return controls.say(`After /o flag, type one of: ${[...STATES.keys()].join(', ').toLowerCase()}`);
  if (await controls.run('control.set', { state })) controls.say(ENGLISH.t(`control.${state}`));
}

/** Runs what the operator typed after `/o`, and says the outcome. */
export async function handleChatCommand(typed: string, controls: Controls): Promise<void> {
  const [first = '', ...rest] = typed.trim().split(/\s+/);
  const word = first.toLowerCase();
  if (word === '' || word === 'help') {
    return CHAT_COMMANDS.forEach(([words, effect]) => controls.say(`/o ${words}: ${effect}`));
  }
  if (word === 'flag') return setState(rest.join(' '), controls);

  const onAir = (): string => {
    const plid = controls.read('programme').shot?.plid;
    const cars = withOfficials(controls.read('timing'), controls.read('officials'));
    return `On air: ${cars.findLast((row) => row.plid === plid)?.name ?? 'no car'}`;
  };
  const actions = new Map<string, [() => Promise<boolean>, () => string]>([
    ['next', [() => controls.run('director.suggestion', { rank: 1 }), onAir]],
    ['back', [() => controls.run('mixer.back', {}), onAir]],
    ['pause', [() => controls.run('replay.pause', {}), () => (controls.read('replay').paused ? 'Paused' : 'Playing')]],
    ['event', [() => controls.run('replay.event', {}), onAir]],
    ['return', [() => controls.run('replay.return', {}), () => 'Back from the review']],
    [
      'replay',
      [() => controls.run('obs.instantReplay', {}), () => `Instant replay: ${controls.read('obs').instantReplay}`],
    ],
    ['clear', [() => controls.run('graphics.clear', {}), () => 'Graphics cleared']],
    [
      'panel',
      [() => controls.run('panel.configure', { buttons: !controls.read('panel').buttons }), () => 'Panel switched'],
    ],
  ]);
  for (const mode of DIRECTOR_MODES)
    actions.set(mode, [() => controls.run('director.mode', { mode }), () => `Director: ${mode}`]);
  for (const [name, camera] of CAMERAS) {
    actions.set(name, [
      () => controls.run('mixer.cut', { camera, find: carQuery(rest.join(' ')) || undefined }),
      onAir,
    ]);
  }
  if (/^[+-]\d+$/.test(word)) {
    actions.set(word, [() => controls.run('replay.skip', { byMs: Number(word) * 1000 }), () => `Skipped ${word} s`]);
  }

  const [act, outcome] = actions.get(word) ?? [() => controls.run('mixer.cut', { find: carQuery(typed) }), onAir];
  if (await act()) controls.say(outcome());
}
