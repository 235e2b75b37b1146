import type { ReactNode } from 'react';
import { useChannel, useRelayConnected } from '../../common/channels';
import { openSetup } from '../setup/state';

const SOURCES: Record<string, string> = { demo: 'Demo', lfs: 'LFS', relay: 'Relay', recording: 'Recording' };
const STATES = { connected: 'connected', connecting: 'connecting…', down: 'not connected' };

export function LinkLight(): ReactNode {
  const relay = useRelayConnected();
  const link = useChannel('link');
  const known = relay && link;
  return (
    <button
      type="button"
      className={`link-light ${known ? link.status : 'down'}`}
      title="Choose the source"
      onClick={() => openSetup('Game')}
    >
      {known ? `${SOURCES[link.source] ?? link.source} ${STATES[link.status]}` : 'Gantry not running'}
    </button>
  );
}
