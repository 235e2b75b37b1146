import { useState, type ReactNode } from 'react';
import { REEL_LENGTH, type HighlightsState } from '../../../shared/protocol/highlights';
import { runCommand } from '../../common/commands';
import { Form } from '../forms/fields';

const MINUTE_MS = 60_000;

export function PlanForm({ state, locked }: { state: HighlightsState; locked: boolean }): ReactNode {
  const [minutes, setMinutes] = useState('3');
  const [driver, setDriver] = useState('');
  const plid = state.drivers.find((one) => String(one.plid) === driver)?.plid;

  async function plan(): Promise<void> {
    // A replay that has been scanned is not read again.
    await runCommand('replay.scan', {});
    await runCommand('highlights.plan', { lengthMs: Math.round(Number(minutes) * MINUTE_MS), plid });
  }

  return (
    <Form className="highlights-plan" submit={plan}>
      <label>
        <input
          type="number"
          required
          min={0.5}
          max={REEL_LENGTH.mostMs / MINUTE_MS}
          step={0.5}
          value={minutes}
          onChange={({ target }) => setMinutes(target.value)}
        />{' '}
        minutes
      </label>
      <select aria-label="Whose race" value={plid ?? ''} onChange={({ target }) => setDriver(target.value)}>
        <option value="">of the whole race</option>
        {state.drivers.map(({ plid, name }) => (
          <option key={plid} value={plid}>
            of {name}
          </option>
        ))}
      </select>
      <button className={state.clips.length === 0 ? 'primary' : ''} disabled={locked}>
        {state.clips.length === 0 ? 'Plan' : 'Plan afresh'}
      </button>
    </Form>
  );
}
