import { bindingsSchema, MAX_BINDINGS } from '../../shared/protocol/keys';
import { notNow } from '../../shared/refusal';
import type { Core } from '../core';

export function wireKeys({ store, commands, channels }: Core): void {
  const file = store.open('keys.json', { version: 1, schema: bindingsSchema, initial: {} });
  file.changed.on(channels.serve('keys', () => file.value));

  commands.handle('keys.bind', ({ action, key }) =>
    file.update((bindings) => {
      const others = Object.entries(bindings).filter(([other]) => other !== action);
      if (others.length >= MAX_BINDINGS) throw notNow(`At most ${MAX_BINDINGS} keys can be changed. Reset them first.`);
      const freed = others.map(([other, held]) => [other, held === key ? null : held] as const);
      return { ...Object.fromEntries(freed), [action]: key };
    }),
  );
  commands.handle('keys.reset', () => file.update(() => ({})));
}
