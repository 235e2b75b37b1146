import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { Button } from '../forms/fields';
import { actionsIn, Key, KeyedButton, useActions, type Action } from '../keys';
import { act } from '../shell/act';
import { openSetup } from '../shell/state';
import './obs.css';

const SCENE_KEYS = 9;
const REPLAY_LABELS = { idle: 'Instant replay', saving: 'Saving the clip…', playing: 'Back to live' };

const action = actionsIn('OBS');
const INSTANT_REPLAY = action('obs.instantReplay', 'Instant replay, or back to live', 'KeyZ', () =>
  runCommand('obs.instantReplay', {}),
);
const START_BUFFER = action('obs.startReplayBuffer', 'Start the replay buffer', 'Shift+KeyZ', () =>
  runCommand('obs.startReplayBuffer', {}),
);

const sceneActions = (scenes: readonly string[]): Action[] =>
  Array.from({ length: SCENE_KEYS }, (_, index) => {
    const label = `Scene ${index + 1}`;
    return action(`obs.scene${index + 1}`, label, `Alt+Digit${index + 1}`, () =>
      runCommand('obs.scene', { name: scenes[index] ?? label }),
    );
  });

/** Nothing while OBS is not connected. */
export function InstantReplayButton(): ReactNode {
  const obs = useChannel('obs');
  if (obs?.status !== 'connected') return null;
  return (
    <KeyedButton action={INSTANT_REPLAY} aria-pressed={obs.instantReplay !== 'idle'}>
      {REPLAY_LABELS[obs.instantReplay]}
    </KeyedButton>
  );
}

export function ObsPanel(): ReactNode {
  const obs = useChannel('obs');
  useActions([INSTANT_REPLAY, START_BUFFER, ...sceneActions(obs?.scenes ?? [])]);

  if (obs?.status !== 'connected') {
    return (
      <div className="empty stack">
        {obs?.reason ?? 'Connect OBS to switch scenes and play instant replays from here.'}
        <span>
          <button type="button" onClick={() => openSetup('OBS')}>
            Set up OBS
          </button>
        </span>
      </div>
    );
  }
  return (
    <div className="obs-panel stack">
      <div className="row">
        <InstantReplayButton />
        {obs.replayBuffer === 'stopped' && <KeyedButton action={START_BUFFER} className="primary" />}
        {obs.replayBuffer === 'unavailable' && (
          <span className="hint">Enable the replay buffer in OBS: Settings &gt; Output.</span>
        )}
      </div>
      <div className="obs-scenes">
        {obs.scenes.map((name, index) => (
          <Button
            key={name}
            title={name}
            aria-current={name === obs.programmeScene}
            run={() => act('obs.scene', { name })}
          >
            <span>{name}</span> <Key action={`obs.scene${index + 1}`} />
          </Button>
        ))}
      </div>
    </div>
  );
}
