import type { ReactNode } from 'react';
import { CHAT_COMMANDS } from '../../../shared/chatCommands';
import { useChannel } from '../../common/channels';
import { act } from '../shell/act';
import type { SetupPage } from '../slots';

function PanelPage(): ReactNode {
  const panel = useChannel('panel');
  if (!panel) return <p className="hint">Waiting for Gantry.</p>;
  return (
    <div className="stack">
      <h3>Directing from inside the game</h3>
      <p className="problem">
        The buttons, and Gantry's answers to chat commands, are part of the game's picture. If OBS captures this game,
        your viewers see them.
      </p>
      <label className="row">
        <input
          type="checkbox"
          checked={panel.buttons}
          onChange={({ target }) => void act('panel.configure', { buttons: target.checked })}
        />
        Show buttons in the game. SHIFT+B hides them and brings them back.
      </label>
      <label className="row">
        <input
          type="checkbox"
          checked={panel.chat}
          onChange={({ target }) => void act('panel.configure', { chat: target.checked })}
        />
        Take chat commands. Other players never see what follows /o.
      </label>
      <table className="table">
        <thead>
          <tr>
            <th>Type /o and then</th>
            <th>What it does</th>
          </tr>
        </thead>
        <tbody>
          {CHAT_COMMANDS.map(([words, effect]) => (
            <tr key={words}>
              <td>
                <code>{words}</code>
              </td>
              <td>{effect}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export const setupPage: SetupPage = { title: 'In-game panel', Page: PanelPage };
