import { z } from 'zod';
import { bareCommand, channel, command } from './define';

export const MAX_BINDINGS = 2000;

const action = z
  .string()
  .max(100)
  .regex(/^[a-z][\w.-]*$/i, 'must be the id of an action, such as mixer.cut');

const key = z
  .string()
  .max(50)
  .regex(/^(Ctrl\+)?(Alt\+)?(Shift\+)?[A-Z]\w*$/, 'must be a key’s position, such as KeyQ or Ctrl+Shift+Digit1');

/** Only what differs from the defaults, which the desk's panels declare. `null` is no key. */
export const bindingsSchema = z.record(action, key.nullable());
export type Bindings = z.output<typeof bindingsSchema>;

export const keysCommands = {
  'keys.bind': command({
    summary: 'Gives one of the desk’s actions a key, or none. Any other action loses that key.',
    body: z.object({ action, key: key.nullable() }),
    example: { action: 'mixer.cut', key: 'Numpad0' },
  }),
  'keys.reset': bareCommand('Puts every key back to its default.'),
};

export const keysChannels = {
  keys: channel({
    summary: 'The desk’s keys that differ from the defaults.',
    value: bindingsSchema,
  }),
};
