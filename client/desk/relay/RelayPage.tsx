import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { counted } from '../../common/words';
import { Waiting } from '../forms/fields';
import { RelaySource } from './RelaySource';

function OwnRelay(): ReactNode {
  const relay = useChannel('relay');
  if (!relay) {
    return (
      <p className="hint">
        Off. To feed other people's tools, start Gantry with <code>--relay-port 47474 --host 0.0.0.0</code>, and set{' '}
        <code>GANTRY_SPECTATOR_PASSWORD</code> to keep strangers out.
      </p>
    );
  }
  const { port, clients, hosts, loopback, needsPassword } = relay;
  return (
    <>
      <p className="link-light connected">
        On port {port}, with {counted(clients, 'client')}.{' '}
        {needsPassword ? 'Spectators need the password.' : 'Spectators need no password.'}
      </p>
      {loopback && (
        <p className="hint">
          Only this PC can connect. For other machines, start Gantry with <code>--host 0.0.0.0</code>.
        </p>
      )}
      {hosts.length === 0 && <p className="hint">Its host list is empty until a game is connected.</p>}
      {hosts.map(({ name, hasAdmin }) => (
        <p key={name} className="hint">
          <b>{name}</b>:{' '}
          {hasAdmin ? "the game's admin password gives control." : 'it has no admin password, so nobody is admin.'}
        </p>
      ))}
    </>
  );
}

export function RelayPage(): ReactNode {
  const chosen = useChannel('source');
  if (!chosen) return <Waiting />;
  return (
    <div className="stack">
      <RelaySource {...chosen} />
      <h3>Gantry's own relay</h3>
      <OwnRelay />
    </div>
  );
}
