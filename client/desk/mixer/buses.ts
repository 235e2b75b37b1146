// The desk's one rule: a key or a click picks into preview, and with Shift it goes straight on air.
import type { CommandInput } from '../../../shared/protocol';
import { act } from '../shell/act';

export type Bus = 'preview' | 'programme';
export type Pick = CommandInput<'mixer.preview'>;

export const pickOn = (bus: Bus, pick: Pick): Promise<boolean> =>
  act(bus === 'preview' ? 'mixer.preview' : 'mixer.cut', pick);

export const busOf = ({ shiftKey }: { shiftKey: boolean }): Bus => (shiftKey ? 'programme' : 'preview');
