import type { ReactNode } from 'react';
import { CHAT_COMMANDS } from '../../../shared/chatCommands';
import { useChannel } from '../../common/channels';
import { Check } from '../forms/Check';
import type { SetupPage } from '../setup/pages';
import { Waiting } from '../setup/Waiting';
import { act } from '../shell/act';

function GamePanelPage(): ReactNode {
  const panel = useChannel('panel');
  if (!panel) return <Waiting />;
  return (
    <div className="stack">
      <h3>Directing from inside the game</h3>
      <p className="problem">
        The buttons, and Gantry's answers to chat commands, are part of the game's picture. If OBS captures this game,
        your viewers see them.
      </p>
      <Check checked={panel.buttons} change={(buttons) => act('panel.configure', { buttons })}>
        Show buttons in the game. Shift+B hides them and brings them back.
      </Check>
      <Check checked={panel.chat} change={(chat) => act('panel.configure', { chat })}>
        Take chat commands. Other players never see what follows /o.
      </Check>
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

export const setupPage: SetupPage = { title: 'In-game panel', Page: GamePanelPage };
