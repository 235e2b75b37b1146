import { z } from 'zod';
import { channel, command } from './define';

export const panelSettings = z.object({ buttons: z.boolean(), chat: z.boolean() });

export const panelCommands = {
  'panel.configure': command({
    summary: 'Switches the buttons in the game, and the `/o` chat commands, on or off.',
    body: panelSettings.partial(),
    example: { buttons: false, chat: true },
  }),
};

export const panelChannels = {
  panel: channel({
    summary: 'Whether the in-game buttons and chat commands are on.',
    value: panelSettings,
  }),
};
