import { useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Incident, ResultRow } from '../../../shared/protocol/results';
import { runCommand } from '../../common/commands';
import { Button, Check, Field, Form } from '../forms/fields';
import { nameOf } from './state';

/** The session that the stewards' commands are for, and whether they go on air. */
export interface Target {
  session: string | undefined;
  onAir: boolean;
}

interface Props {
  rows: ResultRow[];
  incident: Incident | undefined;
  target: Target;
  onDone: () => void;
}

const byName = (a: ResultRow, b: ResultRow): number => nameOf(a).localeCompare(nameOf(b), 'en', { numeric: true });

/** A contact's own text names two drivers, which is too long for the banner. */
const reasonFor = ({ kind, lap, text }: Incident): string => (kind === 'contact' ? `Contact on lap ${lap}` : text);

export function DecisionForm({ rows, incident, target, onDone }: Props): ReactNode {
  const blank = {
    car: incident?.cars[0] ?? '',
    seconds: '',
    laps: '',
    disqualify: false,
    reason: incident ? reasonFor(incident) : '',
  };
  const [draft, setDraft] = useState(blank);
  const [sending, setSending] = useState(false);
  const change = (part: Partial<typeof draft>): void => setDraft({ ...draft, ...part });
  const involved = (row: ResultRow): number => Number(incident?.cars.includes(row.id) ?? false);

  async function submit(): Promise<void> {
    const { car, reason, disqualify } = draft;
    const addMs = Number(draft.seconds) * 1000;
    const addLaps = Number(draft.laps);
    // Decisions add up, so a second Enter must not make another.
    if (sending) return;
    if (!addMs && !addLaps && !disqualify) throw new Error('Give seconds or laps, or tick Disqualify.');
    setSending(true);
    const body = { ...target, car, reason, addMs, addLaps, disqualify, incident: incident?.id };
    await runCommand('results.amend', body).finally(() => setSending(false));
    setDraft(blank);
    onDone();
  }

  function leaveOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !incident) return;
    event.preventDefault();
    onDone();
  }

  return (
    <div onKeyDown={leaveOnEscape}>
      <Form className="stack" submit={submit}>
        <h3>{incident ? `Decide the incident on lap ${incident.lap}` : 'New decision'}</h3>
        <div className="row ends">
          <label className="field wide">
            Car
            <select
              required
              autoFocus={incident !== undefined}
              value={draft.car}
              onChange={({ target: { value } }) => change({ car: value })}
            >
              <option value="">Choose</option>
              {[...rows]
                .sort((a, b) => involved(b) - involved(a) || byName(a, b))
                .map((row) => (
                  <option key={row.id} value={row.id}>
                    {nameOf(row)}
                  </option>
                ))}
            </select>
          </label>
          <Field
            label="Add seconds"
            type="number"
            step="any"
            value={draft.seconds}
            onText={(seconds) => change({ seconds })}
          />
          <Field
            label="Add laps"
            type="number"
            placeholder="−1 docks"
            value={draft.laps}
            onText={(laps) => change({ laps })}
          />
          <Check checked={draft.disqualify} change={(disqualify) => change({ disqualify })}>
            Disqualify
          </Check>
        </div>
        <div className="row ends reason">
          <Field label="Reason" required value={draft.reason} onText={(reason) => change({ reason })} />
          <button type="submit" className="primary">
            Apply
          </button>
          {incident && <Button run={onDone}>Cancel</Button>}
        </div>
      </Form>
    </div>
  );
}
