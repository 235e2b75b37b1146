import type { ReactNode } from 'react';
import type { ObsState } from '../../../shared/protocol/obs';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { Key, useActions, type Action } from '../keys';
import { act } from '../shell/act';
import { openSetup } from '../shell/setup';
import './obs.css';

const SCENE_KEYS = 9;
const REPLAY_LABELS = { idle: 'Instant replay', saving: 'Saving the clip…', playing: 'Back to live' };

function actionsFor(obs: ObsState | undefined): Action[] {
  const scenes = Array.from({ length: SCENE_KEYS }, (_, index): Action => ({
    id: `obs.scene${index + 1}`,
    label: `Scene ${index + 1}`,
    group: 'OBS',
    key: `Alt+Digit${index + 1}`,
    run: () => runCommand('obs.scene', { name: obs?.scenes[index] ?? `Scene ${index + 1}` }),
  }));
  return [
    {
      id: 'obs.instantReplay',
      label: 'Instant replay, or back to live',
      group: 'OBS',
      key: 'KeyZ',
      run: () => runCommand('obs.instantReplay', {}),
    },
    {
      id: 'obs.startReplayBuffer',
      label: 'Start the replay buffer',
      group: 'OBS',
      key: 'Shift+KeyZ',
      run: () => runCommand('obs.startReplayBuffer', {}),
    },
    ...scenes,
  ];
}

export function ObsPanel(): ReactNode {
  const obs = useChannel('obs');
  useActions(actionsFor(obs));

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
        <button
          type="button"
          aria-pressed={obs.instantReplay !== 'idle'}
          onClick={() => void act('obs.instantReplay', {})}
        >
          {REPLAY_LABELS[obs.instantReplay]} <Key action="obs.instantReplay" />
        </button>
        {obs.replayBuffer === 'stopped' && (
          <button type="button" className="primary" onClick={() => void act('obs.startReplayBuffer', {})}>
            Start the replay buffer <Key action="obs.startReplayBuffer" />
          </button>
        )}
        {obs.replayBuffer === 'unavailable' && (
          <span className="hint">Enable the replay buffer in OBS: Settings &gt; Output.</span>
        )}
      </div>
      <div className="obs-scenes">
        {obs.scenes.map((name, index) => (
          <button
            key={name}
            type="button"
            title={name}
            aria-current={name === obs.programmeScene}
            onClick={() => void act('obs.scene', { name })}
          >
            <span>{name}</span> <Key action={`obs.scene${index + 1}`} />
          </button>
        ))}
      </div>
    </div>
  );
}
