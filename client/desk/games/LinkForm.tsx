import { useState, type ReactNode } from 'react';
import type { LinkSettings } from '../../../shared/protocol/games';
import { AddressFields, typedAddress } from '../forms/AddressFields';
import { Check, Field, Form } from '../forms/fields';
import { act } from '../shell/act';

interface Props {
  start: LinkSettings & { hasPassword: boolean };
  /** The link that is being changed; without one, a link is added. */
  was?: string;
  onDone: () => void;
}

export function LinkForm({ start, was, onDone }: Props): ReactNode {
  const [link, setLink] = useState<LinkSettings>(start);
  const [address, setAddress] = useState(typedAddress(start));
  const change = (part: Partial<LinkSettings>): void => setLink({ ...link, ...part });
  const way = link.transport === 'udp' ? 'udp' : link.udpPositions ? 'mixed' : 'tcp';
  async function save(): Promise<void> {
    if (await act('games.save', { ...link, ...address, port: Number(address.port), was })) onDone();
  }
  return (
    <Form className="stack" submit={save}>
      <h3>{was === undefined ? 'Add a game' : `Change ${was}`}</h3>
      <div className="row ends">
        <Field
          label="Name"
          required
          maxLength={24}
          autoFocus={was !== undefined}
          value={link.name}
          onText={(name) => change({ name })}
        />
        <AddressFields
          value={address}
          onChange={setAddress}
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
        <Check checked={link.outSim} change={(outSim) => change({ outSim })}>
          OutSim, for the g-force trace
        </Check>
        <button className="primary">{was === undefined ? 'Add' : 'Save'}</button>
        {was !== undefined && (
          <button type="button" onClick={onDone}>
            Cancel
          </button>
        )}
      </div>
    </Form>
  );
}
