import { useRef, useState, type ReactNode } from 'react';
import type { Incident } from '../../../shared/protocol/results';
import { useChannel, useChannelPart } from '../../common/channels';
import { formatSession, formatWhen } from '../../common/words';
import { Check, Waiting } from '../forms/fields';
import { Classification, Decisions } from './Classification';
import { DecisionForm } from './DecisionForm';
import { Incidents } from './Incidents';
import { useSheet, useStewards } from './state';
import './stewards.css';

/** Older sessions are opened from the list of results. */
const MAX_OFFERED = 100;

function SessionChoice({ session }: { session: string | undefined }): ReactNode {
  const kept = useChannel('keptResults') ?? [];
  return (
    <label className="row">
      Session
      <select
        value={session ?? ''}
        onChange={({ target }) => useStewards.setState({ session: target.value || undefined })}
      >
        <option value="">This session</option>
        {kept
          .filter(({ id }, index) => index < MAX_OFFERED || id === session)
          .map((one) => (
            <option key={one.id} value={one.id}>
              {formatWhen(one.endedAt)} · {formatSession(one)} · {one.winner}
              {one.rehearsal && ' · rehearsal'}
            </option>
          ))}
      </select>
    </label>
  );
}

function Sheet({ session }: { session: string | undefined }): ReactNode {
  const { sheet, problem, refresh } = useSheet(session);
  const wantsOnAir = useStewards((state) => state.onAir);
  const [deciding, setDeciding] = useState<Incident>();
  const list = useRef<HTMLUListElement>(null);
  if (!sheet) return problem ? <p className="empty">{problem}</p> : <Waiting />;
  const target = { session, onAir: wantsOnAir && sheet.onShow };

  function endDeciding(): void {
    if (deciding) list.current?.focus();
    setDeciding(undefined);
    refresh();
  }

  return (
    <div className="stewards-columns">
      <Incidents sheet={sheet} target={target} list={list} onChange={refresh} onDecide={setDeciding} />
      <div className="stack">
        {problem && <p className="problem">{problem}</p>}
        <DecisionForm key={deciding?.id} rows={sheet.rows} incident={deciding} target={target} onDone={endDeciding} />
        <Decisions sheet={sheet} session={session} onChange={refresh} />
        <Classification sheet={sheet} />
      </div>
    </div>
  );
}

export function StewardsPage(): ReactNode {
  const { session, onAir } = useStewards();
  const onShow = useChannelPart('session', ({ id }) => id);
  return (
    <div className="stack stewards">
      <div className="row">
        <SessionChoice session={session} />
        <Check checked={onAir} change={(checked) => useStewards.setState({ onAir: checked })}>
          Put this session's verdicts and decisions on air
        </Check>
      </div>
      <Sheet key={session ?? onShow} session={session} />
    </div>
  );
}
