import { carWithPlid, withOfficials, type ListedCar } from '../../../shared/mixer/cars';
import { readChannel, useChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';

type Tally = Record<'programme' | 'preview', number | undefined>;

/** The PLIDs of the cars on air and in preview. */
export const useTally = (): Tally => ({
  programme: useChannelPart('programme', ({ shot }) => shot?.plid),
  preview: useChannelPart('mixer', ({ preview }) => preview.plid ?? undefined),
});

/** The classes that edge a control red, green or both. */
export const tallyClass = (onAir: boolean, inPreview: boolean): string =>
  `${onAir ? 'on-air' : ''} ${inPreview ? 'in-preview' : ''}`;

export function useCar(plid: number | null | undefined): ListedCar | undefined {
  const row = useChannelPart('timing', (rows) => carWithPlid(rows, plid ?? undefined));
  return carWithPlid(withOfficials(row && [row], useChannel('officials')), plid ?? undefined);
}

/** Asks the server, since a pick made a moment ago may not have come back to this desk yet. */
export async function plidInPreview(): Promise<number> {
  const { plid } = await runCommand('mixer.preview', {});
  if (plid === null) throw new Error('Put a car in preview first.');
  return plid;
}

/** For handlers: the running order is always on the desk, so its channel is always there. */
export const plidOfRow = (id: string | undefined): number | undefined =>
  readChannel('timing')?.find((row) => row.id === id)?.plid;
