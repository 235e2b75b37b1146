import type { ReactNode } from 'react';
import { useChannel, useChannelPart } from '../../common/channels';
import { formatSession, formatWhen } from '../../common/words';
import { DownloadButton } from '../forms/DownloadButton';
import { Table } from '../forms/Table';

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

export function Results(): ReactNode {
  const kept = useChannel('keptResults') ?? [];
  const now = useChannelPart('session', formatSession) ?? '';
  const results = useChannelPart('session', (session) => session.results) ?? 'none';
  const leader = useChannelPart('standings', (rows) => rows[0]?.name);
  const cars = useChannelPart('standings', (rows) => rows.length);
  return (
    <>
      <h3>Results</h3>
      <div className="scroller">
        <Table aria-label="Results" headings={['Saved', 'Session', 'First', 'Cars', 'Standing', ...TABLES]}>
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
            </tr>
          )}
          {kept.map((session) => (
            <tr key={session.id}>
              <td>{formatWhen(session.endedAt)}</td>
              <td>
                {formatSession(session)} {session.rehearsal && <span className="tag">Rehearsal</span>}
              </td>
              <td>{session.winner}</td>
              <td>{session.cars}</td>
              <td>{STANDING[session.results]}</td>
              <Exports
                id={session.id}
                session={formatSession(session)}
                of={`the ${formatSession(session)} of ${formatWhen(session.endedAt)}`}
              />
            </tr>
          ))}
        </Table>
      </div>
      {kept.length === 0 && <p className="hint">When a session ends, its results are kept here.</p>}
    </>
  );
}
