import { useState, type ReactNode } from 'react';
import { useChannel, useChannelPart, useServerConnected } from '../../common/channels';
import { actionsIn, Key, useActions } from '../keys';
import { act } from '../shell/act';
import { Dialog } from '../shell/Dialog';

const SERVER_GONE =
  'Gantry is not answering. If its window was closed, start it again; this desk will reconnect by itself.';

/** The worst thing that is wrong, in a space of its own, so that the controls never move. */
export function Alerts(): ReactNode {
  const online = useServerConnected();
  const reason = useChannelPart('link', (link) => link.reason);
  const notices = useChannel('notices');
  const [open, setOpen] = useState(false);
  useActions([actionsIn('Desk')('desk.messages', 'Read the messages', 'Shift+Backquote', () => setOpen(true))]);

  const trouble = online ? reason : SERVER_GONE;
  const texts = [...(trouble ? [trouble] : []), ...(notices ?? []).map(({ text }) => text).reverse()];
  const dismiss = async (): Promise<void> => setOpen(!(await act('notices.dismiss', {})));
  return (
    <div className="alerts" aria-live="polite">
      {texts.length > 0 && (
        <button type="button" className={trouble ? 'trouble' : ''} title={texts[0]} onClick={() => setOpen(true)}>
          <span>{texts[0]}</span>
          {texts.length > 1 && <b>+{texts.length - 1}</b>}
          <Key action="desk.messages" />
        </button>
      )}
      {open && (
        <Dialog title="Messages" className="small" onClose={() => setOpen(false)}>
          <div className="stack">
            {texts.length === 0 && <p className="hint">Nothing is wrong.</p>}
            {texts.map((text, index) => (
              <p key={index}>{text}</p>
            ))}
            {notices && notices.length > 0 && (
              <button type="button" data-focus onClick={() => void dismiss()}>
                Clear the messages
              </button>
            )}
          </div>
        </Dialog>
      )}
    </div>
  );
}
