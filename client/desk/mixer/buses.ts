// The desk's one rule: a key or a click picks into preview, and with Shift it goes straight on air.
import type { CommandInput } from '../../../shared/protocol';
import type { Action } from '../keys';
import { act } from '../shell/act';

export type Bus = 'preview' | 'programme';
export type MixerPick = CommandInput<'mixer.preview'>;

export const pickOn = (bus: Bus, pick: MixerPick): Promise<boolean> =>
  act(bus === 'preview' ? 'mixer.preview' : 'mixer.cut', pick);

export const busOf = ({ shiftKey }: { shiftKey: boolean }): Bus => (shiftKey ? 'programme' : 'preview');

export interface PickSpec {
  id: string;
  /** Follows "Preview" or "Cut to". */
  what: string;
  key: string;
  /** Throws if there is nothing to pick. */
  pick: (bus: Bus) => MixerPick;
}

export const pickAction = (bus: Bus, { id, what, key, pick }: PickSpec): Action => ({
  id: `${bus}.${id}`,
  label: `${bus === 'preview' ? 'Preview' : 'Cut to'} ${what}`,
  group: bus === 'preview' ? 'Preview' : 'Straight on air',
  key: bus === 'preview' ? key : `Shift+${key}`,
  run: () => pickOn(bus, pick(bus)),
});

export const pickActions = (spec: PickSpec): Action[] => [pickAction('preview', spec), pickAction('programme', spec)];
