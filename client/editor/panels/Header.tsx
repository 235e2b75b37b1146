import type { ReactNode } from 'react';
import { useChannel, useServerConnected } from '../../common/channels';
import { DemoMark } from '../../common/DemoMark';
import { useIsCrew } from '../../common/socket';
import { useHistory } from '../state/history';
import { openPath, useEditor } from '../state/store';
import { ActionButton } from './buttons';

function useStatus(): { text: string; bad: boolean } {
  const crew = useIsCrew();
  const { waiting, problem } = useEditor((state) => state.saving);
  const connected = useServerConnected();
  const link = useChannel('link');
  if (!connected)
    return { text: 'Gantry is not answering. Edits are kept in this browser until it is back.', bad: true };
  if (!crew) return { text: 'The editor needs the control token. Enter it on the desk, then come back.', bad: true };
  if (problem) return { text: `Not saved yet. ${problem}`, bad: true };
  if (waiting > 0) return { text: 'Saving…', bad: false };
  const away = link && link.status !== 'connected';
  return { text: away ? `Saved. The game is not connected. ${link.reason ?? ''}` : 'Saved', bad: Boolean(away) };
}

export function Header(): ReactNode {
  const track = useEditor((state) => state.track);
  const { done, undone } = useHistory();
  const { text, bad } = useStatus();
  const live = useEditor((state) => state.live);
  const hasPath = useEditor((state) => openPath(state) !== undefined);
  return (
    <header className="header">
      <h1>Gantry editor</h1>
      <b>{track}</b>
      <DemoMark />
      <ActionButton action="undo" disabled={done.length === 0} />
      <ActionButton action="redo" disabled={undone.length === 0} />
      <p className="saving" data-bad={bad} title={text}>
        {text}
      </p>
      <ActionButton action="live" className="on-air" aria-pressed={live}>
        Live
      </ActionButton>
      <ActionButton action="play" className="on-air" disabled={!hasPath} />
      <ActionButton action="release">Release</ActionButton>
      <nav>
        <a href="/">Desk</a>
        <a href="/timing">Timing</a>
        <a href="/overlay">Overlay</a>
      </nav>
      <ActionButton action="help">Keys</ActionButton>
    </header>
  );
}
