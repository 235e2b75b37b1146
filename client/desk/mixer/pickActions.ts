import type { Action } from '../keys';
import { pickOn, type Bus, type Pick } from './buses';

export interface PickSpec {
  id: string;
  /** Follows "Preview" or "Cut to". */
  what: string;
  key: string;
  /** Throws if there is nothing to pick. */
  pick: (bus: Bus) => Pick;
}

export const pickAction = (bus: Bus, { id, what, key, pick }: PickSpec): Action => ({
  id: `${bus}.${id}`,
  label: `${bus === 'preview' ? 'Preview' : 'Cut to'} ${what}`,
  group: bus === 'preview' ? 'Preview' : 'Straight on air',
  key: bus === 'preview' ? key : `Shift+${key}`,
  run: () => pickOn(bus, pick(bus)),
});

export const pickActions = (spec: PickSpec): Action[] => [pickAction('preview', spec), pickAction('programme', spec)];
