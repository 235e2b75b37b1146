import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';

/** It keeps its height from cut to cut, so that no row of the order moves under the mouse. */
export function DriverNotes(): ReactNode {
  const onAir = useChannel('driverNotes');
  if (!onAir) return null;
  return (
    <p key={onAir.driver} className="driver-notes" role="note" aria-label="Notes on the driver on air" tabIndex={-1}>
      {onAir.driver !== null && <b>{onAir.driver} </b>}
      {onAir.notes ?? <span className="hint">{onAir.driver === null ? 'No driver is on air.' : 'No notes.'}</span>}
    </p>
  );
}
