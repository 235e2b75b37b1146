import { panelSettings } from '../../../shared/protocol/panel';
import { messageOf } from '../../../shared/refusal';
import type { ApiWith } from '../../services';
import { handleChatCommand } from './chat';
import type { Controls } from './controls';

type Needs = ApiWith<'store' | 'game' | 'lifecycle' | 'report'>;

/** The panel is a second desk, so like the desk it reads channels and runs commands. */
export function servePanel({ commands, channels, store, game, lifecycle, report }: Needs): void {
  const file = store.open('panel.json', {
    version: 1,
    schema: panelSettings,
    initial: { buttons: false, chat: false },
  });
  const say = (text: string): void => void game.send({ type: 'message', text: `Gantry: ${text}` });
  const controls: Controls = {
    say,
    read: (name) => channels.read(name),
    watch: (name, watcher) => channels.watch(name, (value) => watcher(value)),
    async run(name, body) {
      try {
        await commands.run(name, body);
        return true;
      } catch (error) {
        say(messageOf(error));
        return false;
      }
    },
  };

  let closePanel: (() => void) | undefined;
  function close(): void {
    closePanel?.();
    closePanel = undefined;
  }
  async function showOrHide(): Promise<void> {
    if (!file.value.buttons) return close();
    // React is loaded only for those who use the panel.
    const { openPanel } = await import('./openPanel');
    if (file.value.buttons) closePanel ??= openPanel(game, controls, report);
  }

  file.changed.on(channels.serve('panel', () => file.value));
  commands.handle('panel.configure', async (change) => {
    await Promise.all([file.update((settings) => ({ ...settings, ...change })), showOrHide()]);
  });
  file.changed.on(() => void showOrHide().catch(report));
  game.on('typed', ({ text }) => file.value.chat && void handleChatCommand(text, controls).catch(report));
  lifecycle.onStart(showOrHide);
  lifecycle.onClose(close);
}
