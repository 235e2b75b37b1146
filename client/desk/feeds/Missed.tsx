import type { ReactNode } from 'react';
import { useChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ActionButton, actionsIn } from '../keys';
import { act } from '../shell/act';

const action = actionsIn('Graphics');
const SHOW = action('reconstruction.show', 'Reconstruct the latest missed incident or pass', 'Alt+KeyU', () =>
  runCommand('reconstruction.show', {}),
);
const HIDE = action('reconstruction.hide', 'Take the reconstruction off air', 'Alt+Shift+KeyU', () =>
  runCommand('reconstruction.hide', {}),
);

/** The incidents and passes that were not on air. */
export function Missed(): ReactNode {
  const missed = useChannel('missed') ?? [];
  const playing = useChannelPart('reconstruction', (playback) => playback?.clip.id);
  return (
    <div className="missed events">
      <div className="graphics-row">
        <ActionButton action={SHOW}>Show the latest</ActionButton>
        <ActionButton action={HIDE}>Take off</ActionButton>
      </div>
      {missed.length === 0 ? (
        <p className="empty">Incidents and passes that were not on air appear here. Click one to reconstruct it.</p>
      ) : (
        <ol className="panel-list" tabIndex={-1}>
          {missed.map(({ id, kind, lap, text, shown }) => (
            <li key={id} className={`event ${kind === 'pass' ? 'is-overtake' : 'is-contact'}`}>
              <button type="button" tabIndex={-1} title={text} onClick={() => void act('reconstruction.show', { id })}>
                <span className="event-lap">L{lap}</span>
                <span className="words">{text}</span>
                {shown && <span className="car-class">{id === playing ? 'On air' : 'Shown'}</span>}
              </button>
            </li>
          ))}
        </ol>
      )}
    </div>
  );
}
