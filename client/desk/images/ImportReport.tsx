import { useState, type ReactNode } from 'react';
import { ownerKey } from '../../../shared/graphics/images';
import type { ImageSlot } from '../../../shared/protocol/images';
import { counted } from '../../common/words';
import { Form } from '../forms/fields';
import { Table } from '../forms/Table';
import { giveByHand, useImport, type Outcome } from './importing';

/** The list is filled only when it is used: a wrong folder can bring a thousand of these. */
function GiveByHand({ outcome, slots }: { outcome: Outcome; slots: ImageSlot[] }): ReactNode {
  const [filled, setFilled] = useState(false);
  const [key, setKey] = useState('');
  const owner = slots.find((slot) => ownerKey(slot) === key);
  return (
    <Form className="row" submit={() => owner && giveByHand(outcome, owner)}>
      <select
        aria-label={`Owner of ${outcome.path}`}
        value={key}
        onFocus={() => setFilled(true)}
        onPointerEnter={() => setFilled(true)}
        onChange={({ target }) => setKey(target.value)}
      >
        <option value="">Whose is it?</option>
        {filled &&
          slots.map((slot) => (
            <option key={ownerKey(slot)} value={ownerKey(slot)}>
              {slot.title} ({slot.kind === 'team' ? 'team' : slot.name})
            </option>
          ))}
      </select>
      <button disabled={!owner}>Use</button>
    </Form>
  );
}

export function ImportReport({ slots }: { slots: ImageSlot[] }): ReactNode {
  const { outcomes, waiting } = useImport();
  if (outcomes.length + waiting === 0) return null;
  const used = outcomes.filter(({ state }) => state === 'used');
  const unused = outcomes.filter(({ state }) => state !== 'used');
  const row = (outcome: Outcome): ReactNode => (
    <tr key={outcomes.indexOf(outcome)}>
      <td>{outcome.path}</td>
      <td className={outcome.state === 'used' ? 'hint' : 'problem'}>{outcome.text}</td>
      <td>{outcome.state === 'unmatched' && <GiveByHand outcome={outcome} slots={slots} />}</td>
    </tr>
  );
  return (
    <section className="stack images-report" aria-label="Import report">
      <b role="status">
        {waiting > 0
          ? `Reading file ${outcomes.length + 1} of ${outcomes.length + waiting}…`
          : `Used ${used.length} of ${counted(outcomes.length, 'file')}.`}
      </b>
      <div>
        <Table>{[...unused, ...used].map(row)}</Table>
      </div>
    </section>
  );
}
