import type { ReactNode } from 'react';
import { readChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ActionButton, actionsIn } from '../keys';
import { plidInPreview, useCar, useTally } from '../mixer/tally';
import { showMessage } from '../shell/act';

const action = actionsIn('Race control');

export async function markOfficial(plid: number, official: boolean): Promise<void> {
  await runCommand('control.official', { plid, official });
  showMessage(
    official
      ? 'The car is now an official, under the running order. To undo, point at it there and click SC.'
      : 'The car is in the running order.',
  );
}

const OFFICIAL = action(
  'control.official',
  "Mark the car in preview as an official's, or undo that",
  'Alt+KeyM',
  async () => {
    const plid = await plidInPreview();
    await markOfficial(plid, !readChannel('officials')?.some((car) => car.plid === plid && car.status !== 'out'));
  },
);
const CLEAR = action('control.clearPenalty', 'Clear the penalty of the car in preview', 'Alt+KeyK', async () =>
  runCommand('control.clearPenalty', { plid: await plidInPreview() }),
);

/** For the car in preview. */
export function CarActions(): ReactNode {
  const car = useCar(useTally().preview);
  const penalised = useChannelPart('timing', (rows) =>
    rows.some((row) => row.id === car?.id && row.penaltyText !== null),
  );
  return (
    <div className="segments car-actions" role="group" aria-label="Race control and the car in preview">
      <ActionButton action={CLEAR} disabled={!penalised}>
        <span>Clear penalty</span>
      </ActionButton>
      <ActionButton action={OFFICIAL} disabled={!car}>
        <span>{car?.position === 0 ? 'Unmark official' : 'Mark official'}</span>
      </ActionButton>
    </div>
  );
}
