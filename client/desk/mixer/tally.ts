import { carWithPlid } from '../../../shared/mixer/cars';
import type { TimingRow } from '../../../shared/protocol/race';
import { readChannel, useChannelPart } from '../../common/channels';

type Tally = Record<'programme' | 'preview', number | undefined>;

/** The PLIDs of the cars on air and in preview. */
export const useTally = (): Tally => ({
  programme: useChannelPart('programme', ({ shot }) => shot?.plid),
  preview: useChannelPart('mixer', ({ preview }) => preview.plid ?? undefined),
});

/** The classes that edge a control red, green or both. */
export const tallyClass = (onAir: boolean, inPreview: boolean): string =>
  `${onAir ? 'on-air' : ''} ${inPreview ? 'in-preview' : ''}`;

export const useCar = (plid: number | null | undefined): TimingRow | undefined =>
  useChannelPart('timing', (rows) => carWithPlid(rows, plid ?? undefined));

/** For handlers: the running order is always on the desk, so its channel is always there. */
export const plidOfRow = (id: string | undefined): number | undefined =>
  readChannel('timing')?.find((row) => row.id === id)?.plid;
