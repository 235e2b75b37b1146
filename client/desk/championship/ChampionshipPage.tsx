import { useState, type ReactNode } from 'react';
import { ENGLISH } from '../../../shared/language/catalogue';
import type { Season } from '../../../shared/protocol/championship';
import { useChannel, useChannelPart } from '../../common/channels';
import { seasonSheet, type SeasonTable } from '../../common/sheet/sheet';
import { SheetTable } from '../../common/sheet/SheetTable';
import { TableSwitch } from '../../common/sheet/TableSwitch';
import { counted } from '../../common/words';
import { ConfirmButton } from '../forms/ConfirmButton';
import { CsvImport } from '../forms/CsvImport';
import { DownloadButton } from '../forms/DownloadButton';
import { Waiting } from '../forms/fields';
import { PublishButton } from '../publish/PublishButton';
import { act } from '../shell/act';
import { Rounds } from './Rounds';
import { Scoring } from './Scoring';
import './championship.css';

/** Shows before the race whether the imported names are the ones that the game uses. */
function Absent(): ReactNode {
  const standings = useChannel('championship');
  if (standings?.settings.onAir !== 'drivers') return null;
  const names = standings.rows.filter(({ car }) => car === null).map(({ name }) => name);
  return (
    names.length > 0 && (
      <details className="hint">
        <summary>Not in this session: {counted(names.length, 'driver')}</summary>
        {names.join(', ')}
      </details>
    )
  );
}

function Tables({ season }: { season: Season }): ReactNode {
  const [table, choose] = useState<SeasonTable>('drivers');
  if (season.drivers.length === 0)
    return <p className="empty">No standings yet. Add a round, or import the points so far.</p>;
  const sheet = seasonSheet(season, table, ENGLISH);
  const filled = season[table].length > 0;
  return (
    <div className="stack season-table">
      <div className="row">
        <TableSwitch table={table} choose={choose} />
        {filled && (
          <div className="row season-exports">
            <PublishButton of="the table" getSheet={() => sheet} />
            <DownloadButton path={`/api/season/${table}.csv`}>CSV</DownloadButton>
            <DownloadButton path="/api/season.json">JSON</DownloadButton>
          </div>
        )}
      </div>
      {filled ? (
        <SheetTable sheet={sheet} />
      ) : (
        <p className="empty">
          No teams yet. Give drivers a team in the roster before their race, or in the imported table.
        </p>
      )}
      <Absent />
    </div>
  );
}

export function ChampionshipPage(): ReactNode {
  const settings = useChannelPart('championship', (championship) => championship.settings);
  const season = useChannel('season');
  if (!settings || !season) return <Waiting />;
  const { rounds, drivers } = season;
  return (
    <div className="setup-columns">
      <div className="stack">
        <h3>Rounds</h3>
        <Rounds rounds={rounds} />
        <h3>Points</h3>
        <Scoring settings={settings} />
        <h3>Points from before these rounds</h3>
        <p className="hint">
          The file needs a <code>points</code> column, and <code>username</code> or <code>name</code>. It may have{' '}
          <code>team</code> and <code>class</code>. The rounds above are added to it.
        </p>
        <div className="row">
          <CsvImport path="/api/championship" />
          {rounds.length > 0 && (
            <ConfirmButton
              question="Remove it for good?"
              onConfirm={() => act('championship.clear', { keepRounds: true })}
            >
              Remove the imported table
            </ConfirmButton>
          )}
          <ConfirmButton
            question={
              rounds.length > 0 ? `Remove them, with ${counted(rounds.length, 'round')}?` : 'Remove them for good?'
            }
            disabled={drivers.length === 0}
            onConfirm={() => act('championship.clear', {})}
          >
            Remove the standings
          </ConfirmButton>
        </div>
      </div>
      <Tables season={season} />
    </div>
  );
}
