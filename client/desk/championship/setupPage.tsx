import { useState, type ReactNode } from 'react';
import { CODE_PAGES } from '../../../shared/codePages';
import type { ChampionshipImport, ChampionshipRow } from '../../../shared/protocol/graphics';
import { useChannel } from '../../common/channels';
import { request, runCommand } from '../../common/commands';
import { FileButton } from '../../common/files';
import { Check, DraftField } from '../graphics/fields';
import { act, attempt } from '../shell/act';
import type { SetupPage } from '../slots';
import '../graphics/graphics.css';

function pointsIn(text: string): number[] {
  const points = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
  if (points.some(Number.isNaN)) throw new Error('Type the points from first place down, such as 25 18 15 12.5.');
  return points;
}

function Upload(): ReactNode {
  const [read, setRead] = useState<ChampionshipImport & { file: File }>();
  const [encoding, setEncoding] = useState('');
  async function upload(file: File, as: string): Promise<void> {
    const response = await request(`/api/championship${as && `?encoding=${as}`}`, { method: 'PUT', body: file });
    setRead({ ...((await response.json()) as ChampionshipImport), file });
  }

  return (
    <>
      <div className="row">
        <FileButton accept=".csv,.tsv,.txt" onFiles={(file) => void attempt(() => upload(file, encoding))}>
          Load a CSV file
        </FileButton>
        <select
          aria-label="The file's encoding"
          value={encoding}
          onChange={({ target }) => {
            setEncoding(target.value);
            if (read) void attempt(() => upload(read.file, target.value));
          }}
        >
          <option value="">Detect the encoding</option>
          {Object.entries(CODE_PAGES).map(([name, title]) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </select>
      </div>
      {read && (
        <p role="status" className={read.assumed ? 'problem' : 'hint'}>
          Read {read.drivers === 1 ? '1 driver' : `${read.drivers} drivers`} from {read.file.name}. {read.assumed}{' '}
          {read.ignored.length > 0 && `Columns not used: ${read.ignored.join(', ')}.`}
        </p>
      )}
    </>
  );
}

function Table({ rows }: { rows: ChampionshipRow[] }): ReactNode {
  if (rows.length === 0) return <p className="empty">No standings yet. Load the points from before this race.</p>;
  return (
    <table className="table">
      <thead>
        <tr>
          {['', 'Driver', 'Class', 'This race', 'Points'].map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.key}>
            <td>{row.position}</td>
            <td>{row.name}</td>
            <td>{row.className}</td>
            <td>{row.car === null ? 'not in the session' : `+${row.gained}`}</td>
            <td>{row.points}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function ChampionshipPage(): ReactNode {
  const championship = useChannel('championship');
  if (!championship) return null;
  const { settings, rows } = championship;
  return (
    <div className="setup-columns">
      <div className="stack">
        <h3>Points before this race</h3>
        <p className="hint">
          The file needs a <code>points</code> column, and <code>username</code> or <code>name</code> to find each
          driver in the session. It may have <code>team</code> and <code>class</code>. Gantry never changes it: load the
          new totals before the next race.
        </p>
        <Upload />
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
          <DraftField
            label="For the fastest lap"
            type="number"
            min={0}
            value={settings.fastestLap}
            save={(text) => runCommand('championship.configure', { fastestLap: Number(text) })}
          />
        </div>
        <div className="row">
          <button type="button" disabled={rows.length === 0} onClick={() => void act('championship.clear', {})}>
            Remove the standings
          </button>
        </div>
      </div>
      <Table rows={rows} />
    </div>
  );
}

export const setupPage: SetupPage = { title: 'Championship', Page: ChampionshipPage };
