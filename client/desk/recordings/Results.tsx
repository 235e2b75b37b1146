import { useState, type ReactNode } from 'react';
import type { KeptResult } from '../../../shared/protocol/results';
import { useChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { counted, formatSession, formatWhen } from '../../common/words';
import { AddRoundButton } from '../championship/AddRoundButton';
import { ConfirmButton } from '../forms/ConfirmButton';
import { DownloadButton } from '../forms/DownloadButton';
import { Button, Check, DraftNumberField } from '../forms/fields';
import { Table } from '../forms/Table';
import { PublishResultButton } from '../publish/PublishButton';
import { act } from '../shell/act';
import { openStewards } from '../stewards/state';

const PAGE = 50;
const USUAL_PERCENT = 75;
const TABLES = ['Results', 'Laps', 'Events'];
const STANDING = { none: 'Not finished', provisional: 'Provisional', confirmed: 'Confirmed' };

function Exports({ id, of, session }: { id?: string; of: string; session: string }): ReactNode {
  return TABLES.map((table) => (
    <td key={table} className="actions">
      {['CSV', 'JSON'].map((format) => (
        <DownloadButton
          key={format}
          label={`${table} of ${of} as ${format}`}
          fileName={`${session} ${table.toLowerCase()}.${format.toLowerCase()}`.replaceAll(' ', '-')}
          path={`/api/${table}.${format}`.toLowerCase() + (id ? `?session=${id}` : '')}
        >
          {format}
        </DownloadButton>
      ))}
    </td>
  ));
}

function KeptRow({ session }: { session: KeptResult }): ReactNode {
  const { id, rehearsal, replay, decisions } = session;
  const title = `the ${formatSession(session)} of ${formatWhen(session.endedAt)}`;
  return (
    <tr>
      <td>{formatWhen(session.endedAt)}</td>
      <td>
        {formatSession(session)}{' '}
        {(rehearsal || replay) && <span className="tag">{replay ? 'Replay' : 'Rehearsal'}</span>}
      </td>
      <td>{session.winner}</td>
      <td>{session.cars}</td>
      <td>
        {STANDING[session.results]} {decisions > 0 && <span className="tag">Amended</span>}
      </td>
      <Exports id={id} session={formatSession(session)} of={title} />
      <td className="actions">
        <Button aria-label={`Stewards of ${title}`} run={() => openStewards(id)}>
          Stewards
        </Button>
        <ConfirmButton question="Delete for good?" onConfirm={() => act('results.delete', { session: id })}>
          Delete
        </ConfirmButton>
        <div className="league-actions">
          <PublishResultButton id={id} of={title} />
          {session.kind === 'race' && <AddRoundButton id={id} of={title} />}
        </div>
      </td>
    </tr>
  );
}

function Rules(): ReactNode {
  const rules = useChannel('resultRules');
  if (!rules) return null;
  const { classifiedPercent } = rules;
  return (
    <div className="row rules">
      <Check
        checked={classifiedPercent !== null}
        change={(on) => act('results.configure', { classifiedPercent: on ? USUAL_PERCENT : null })}
      >
        A car that does not finish can be classified, and score
      </Check>
      {classifiedPercent !== null && (
        <DraftNumberField
          label="% of the winner's laps needed"
          min={0}
          max={100}
          value={classifiedPercent}
          save={(percent) => runCommand('results.configure', { classifiedPercent: percent })}
        />
      )}
    </div>
  );
}

/** One formatter for all, since making one for each of thousands of dates takes a second. */
const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });

function matching(kept: KeptResult[], search: string): KeptResult[] {
  const words = search.toLowerCase().split(' ').filter(Boolean);
  if (words.length === 0) return kept;
  return kept.filter((session) => {
    const text = `${DAY.format(new Date(session.endedAt))} ${formatSession(session)} ${session.winner}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

export function Results(): ReactNode {
  const kept = useChannel('keptResults') ?? [];
  const [search, setSearch] = useState('');
  const [most, setMost] = useState(PAGE);
  const found = matching(kept, search);
  const now = useChannelPart('session', formatSession) ?? '';
  const results = useChannelPart('session', (session) => session.results) ?? 'none';
  const leader = useChannelPart('standings', (rows) => rows[0]?.name);
  const cars = useChannelPart('standings', (rows) => rows.length);
  return (
    <>
      <div className="row">
        <h3>Results</h3>
        <span className="hint">{counted(kept.length, 'session')} kept</span>
        <input
          type="search"
          aria-label="Find a result"
          placeholder="Track, race, winner or date"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      </div>
      <div className="scroller">
        <Table aria-label="Results" headings={['Saved', 'Session', 'First', 'Cars', 'Status', ...TABLES, null]}>
          {Boolean(cars) && (
            <tr>
              <td>
                <b>This session</b>
              </td>
              <td>{now}</td>
              <td>{leader}</td>
              <td>{cars}</td>
              <td>{results === 'none' ? 'Under way' : STANDING[results]}</td>
              <Exports of="this session" session={now} />
              <td className="actions">
                <Button aria-label="Stewards of this session" run={() => openStewards()}>
                  Stewards
                </Button>
              </td>
            </tr>
          )}
          {found.slice(0, most).map((session) => (
            <KeptRow key={session.id} session={session} />
          ))}
        </Table>
        {found.length > most && <Button run={() => setMost(most + PAGE)}>Show more</Button>}
      </div>
      {kept.length === 0 && <p className="hint">When a session ends, its results are kept here.</p>}
      {kept.length > 0 && found.length === 0 && <p className="hint">No kept session matches.</p>}
      <Rules />
    </>
  );
}
