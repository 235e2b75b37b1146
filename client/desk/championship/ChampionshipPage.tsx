import type { ReactNode } from 'react';
import type { ChampionshipRow } from '../../../shared/protocol/graphics';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ConfirmButton } from '../forms/ConfirmButton';
import { CsvImport } from '../forms/CsvImport';
import { Check, DraftField, DraftNumberField, Waiting } from '../forms/fields';
import { Table } from '../forms/Table';
import { act } from '../shell/act';

function pointsIn(text: string): number[] {
  const points = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
  if (points.some(Number.isNaN)) throw new Error('Type the points from first place down, such as 25 18 15 12.5.');
  return points;
}

function Standings({ rows }: { rows: ChampionshipRow[] }): ReactNode {
  if (rows.length === 0) return <p className="empty">No standings yet. Import the points from before this race.</p>;
  return (
    <Table headings={['', 'Driver', 'Class', 'This race', 'Points']}>
      {rows.map((row) => (
        <tr key={row.key}>
          <td>{row.position}</td>
          <td>{row.name}</td>
          <td>{row.className}</td>
          <td>{row.car === null ? 'not in the session' : `+${row.gained}`}</td>
          <td>{row.points}</td>
        </tr>
      ))}
    </Table>
  );
}

export function ChampionshipPage(): ReactNode {
  const championship = useChannel('championship');
  if (!championship) return <Waiting />;
  const { settings, rows } = championship;
  return (
    <div className="setup-columns">
      <div className="stack">
        <h3>Points before this race</h3>
        <p className="hint">
          The file needs a <code>points</code> column, and <code>username</code> or <code>name</code> to find each
          driver in the session. It may have <code>team</code> and <code>class</code>. Gantry never changes it: import
          the new totals before the next race.
        </p>
        <div className="row">
          <CsvImport path="/api/championship" />
        </div>
        <h3>Points for this race</h3>
        <Check checked={settings.live} change={(live) => act('championship.configure', { live })}>
          Add them live, as the cars run
        </Check>
        <DraftField
          label="From first place down, in each class"
          value={settings.points.join(' ')}
          save={(text) => runCommand('championship.configure', { points: pointsIn(text) })}
        />
        <div className="row">
          <DraftNumberField
            label="For the fastest lap"
            min={0}
            value={settings.fastestLap}
            save={(fastestLap) => runCommand('championship.configure', { fastestLap })}
          />
        </div>
        <div className="row">
          <ConfirmButton
            question="Remove them for good?"
            disabled={rows.length === 0}
            onConfirm={() => act('championship.clear', {})}
          >
            Remove the standings
          </ConfirmButton>
        </div>
      </div>
      <Standings rows={rows} />
    </div>
  );
}
