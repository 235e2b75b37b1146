import type { ReactNode } from 'react';
import { CHAT_COMMANDS } from '../../../shared/chatCommands';
import { useChannel } from '../../common/channels';
import { Check, Waiting } from '../forms/fields';
import { Table } from '../forms/Table';
import { act } from '../shell/act';

export function GamePanelPage(): ReactNode {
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
      <Table headings={['Type /o and then', 'What it does']}>
        {CHAT_COMMANDS.map(([words, effect]) => (
          <tr key={words}>
            <td>
              <code>{words}</code>
            </td>
            <td>{effect}</td>
          </tr>
        ))}
      </Table>
    </div>
  );
}
