import { useState, type ReactNode } from 'react';
import type { ChannelValue } from '../../../shared/protocol';
import type { RelayHostInfo } from '../../../shared/protocol/relay';
import { messageOf } from '../../../shared/refusal';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { counted, STATUS_WORDS } from '../../common/words';
import { AddressFields, typedAddress } from '../forms/AddressFields';
import { Form, Waiting } from '../forms/fields';
import { Table } from '../forms/Table';
import { act } from '../shell/act';

type Listing = { hosts: RelayHostInfo[] } | { problem: string } | 'asking';

function HostList({ hosts, choose }: { hosts: RelayHostInfo[]; choose: (name: string) => void }): ReactNode {
  if (hosts.length === 0)
    return <p className="hint">The relay has no games now. Ask again once it is connected to one.</p>;
  return (
    <Table className="fitted" headings={['Game', 'Track', 'People', 'Password', null]}>
      {hosts.map(({ name, track, connections, needsPassword }, index) => (
        <tr key={index}>
          <td>{name}</td>
          <td>{track}</td>
          <td>{connections}</td>
          <td>{needsPassword ? 'Needed' : 'None'}</td>
          <td>
            <button type="button" aria-label={`Take the timing from ${name}`} onClick={() => choose(name)}>
              Take its timing
            </button>
          </td>
        </tr>
      ))}
    </Table>
  );
}

function RelaySource({ source, lastRelay }: ChannelValue<'source'>): ReactNode {
  const link = useChannel('link');
  const [typed, setTyped] = useState(typedAddress(lastRelay));
  const [listing, setListing] = useState<{ of: string; answer: Listing }>();
  const address = { host: typed.host.trim(), port: Number(typed.port) };
  const of = JSON.stringify(address);
  const answer = listing?.of === of ? listing.answer : undefined;

  async function ask(): Promise<void> {
    setListing({ of, answer: 'asking' });
    const got = await runCommand('relay.hosts', address).catch((error: unknown) => ({ problem: messageOf(error) }));
    setListing((now) => (now?.of === of ? { of, answer: got } : now));
  }
  const choose = (hostName: string): void =>
    void act('source.set', { source: { kind: 'relay', ...address, hostName }, password: typed.password });

  return (
    <>
      <h3>Take the timing from a relay</h3>
      <p className="hint">
        For a commentator away from the broadcast PC. Ask whoever runs the relay for its address. Cameras are
        unavailable through a relay.
      </p>
      <Form className="row ends" submit={ask}>
        <AddressFields
          value={typed}
          onChange={setTyped}
          passwordLabel="Spectator password"
          hasPassword={lastRelay?.host === address.host && lastRelay.port === address.port && lastRelay.hasPassword}
        />
        <button className="primary">List its games</button>
      </Form>
      {answer === 'asking' && <p className="hint">Asking the relay…</p>}
      {typeof answer === 'object' &&
        ('hosts' in answer ? (
          <HostList hosts={answer.hosts} choose={choose} />
        ) : (
          <p className="problem" role="alert">
            {answer.problem}
          </p>
        ))}
      {source.kind === 'relay' && link && (
        <p className={`link-light ${link.status}`} role="status">
          {STATUS_WORDS[link.status]} to {source.hostName} through the relay. {link.reason}
        </p>
      )}
    </>
  );
}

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
