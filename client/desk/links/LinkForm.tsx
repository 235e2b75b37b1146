import { useState, type ReactNode } from 'react';
import type { GameLink } from '../../../shared/protocol/games';
import { act } from '../shell/act';
import { AddressFields, type TypedAddress } from '../shell/AddressFields';

interface Props {
  start: GameLink & { hasPassword: boolean };
  /** The link that is being changed; without one, a link is added. */
  was?: string;
  onDone: () => void;
}

export function LinkForm({ start, was, onDone }: Props): ReactNode {
  const [link, setLink] = useState<GameLink>(start);
  const [address, setAddress] = useState<TypedAddress>({
    host: start.host,
    port: String(start.port),
    password: undefined,
  });
  const change = (part: Partial<GameLink>): void => setLink({ ...link, ...part });
  const way = link.transport === 'udp' ? 'udp' : link.udpPositions ? 'mixed' : 'tcp';
  async function save(): Promise<void> {
    if (await act('games.save', { ...link, ...address, port: Number(address.port), was })) onDone();
  }
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        void save();
      }}
    >
      <h3>{was === undefined ? 'Add a game' : `Change ${was}`}</h3>
      <div className="row ends">
        <label className="field">
          Name
          <input
            required
            maxLength={24}
            autoFocus={was !== undefined}
            value={link.name}
            onChange={({ target }) => change({ name: target.value })}
          />
        </label>
        <AddressFields
          value={address}
          onChange={(part) => setAddress({ ...address, ...part })}
          passwordLabel="Admin password"
          hasPassword={start.hasPassword}
        />
      </div>
      <div className="row ends">
        <label className="field">
          Connection
          <select
            value={way}
            onChange={({ target: { value } }) =>
              change({ transport: value === 'udp' ? 'udp' : 'tcp', udpPositions: value === 'mixed' })
            }
          >
            <option value="tcp">TCP (recommended)</option>
            <option value="mixed">TCP, with car positions over UDP</option>
            <option value="udp">UDP only (a lap time can be lost)</option>
          </select>
        </label>
        <label className="link-option">
          <input type="checkbox" checked={link.outSim} onChange={({ target }) => change({ outSim: target.checked })} />{' '}
          OutSim, for the g-force trace
        </label>
        <button className="primary">{was === undefined ? 'Add' : 'Save'}</button>
        {was !== undefined && (
          <button type="button" onClick={onDone}>
            Cancel
          </button>
        )}
      </div>
    </form>
  );
}
