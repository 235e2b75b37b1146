import { useMemo, useState, type ReactNode } from 'react';
import { runCommand } from '../../common/commands';
import { counted } from '../../common/words';
import { CsvImport } from '../forms/CsvImport';
import { DownloadButton } from '../forms/DownloadButton';
import { Button, Form } from '../forms/fields';
import { act, showMessage } from '../shell/act';
import { RosterTable } from './RosterTable';
import { useRoster } from './useRoster';
import './roster.css';

async function addSession(): Promise<void> {
  const { added } = await runCommand('roster.addSession', {});
  showMessage(added ? `Added ${counted(added, 'driver')}.` : 'Nobody in the session is missing from the roster.');
}

export function RosterPage(): ReactNode {
  const { roster, canUndo, saveCell } = useRoster();
  const [search, setSearch] = useState('');
  const [newName, setNewName] = useState('');
  const [wanted, setWanted] = useState<{ userName: string }>();

  const rows = useMemo(() => {
    const words = search.trim().toLowerCase();
    const all = (roster ?? []).map((entry, index) => ({ entry, index }));
    return words ? all.filter(({ entry }) => Object.values(entry).join('\n').toLowerCase().includes(words)) : all;
  }, [roster, search]);

  async function add(): Promise<void> {
    setWanted(await runCommand('roster.set', { userName: newName }));
    setNewName('');
    setSearch('');
  }

  return (
    <div className="stack roster">
      <div className="row">
        <Form className="row" submit={add}>
          <input
            required
            aria-label="New LFS user name"
            placeholder="LFS user name"
            value={newName}
            onChange={({ target }) => setNewName(target.value)}
          />
          <button>Add</button>
        </Form>
        <Button run={addSession}>Add the session's drivers</Button>
        <CsvImport path="/api/roster" />
        <DownloadButton path="/api/roster">Download CSV</DownloadButton>
        <Button disabled={!canUndo} run={() => act('roster.undo', {})}>
          Undo
        </Button>
        <input
          type="search"
          aria-label="Find"
          placeholder={roster?.length ? `Find among ${roster.length}` : 'Find'}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      </div>
      {rows.length > 0 && <RosterTable rows={rows} saveCell={saveCell} wanted={wanted} />}
      {roster && rows.length === 0 && (
        <p className="empty">
          {roster.length > 0
            ? 'No driver matches. Clear the search to see them all.'
            : 'The roster is empty, so drivers appear under their nicknames. Add the drivers in the session, or import a CSV file with a "username" column. Download CSV gives a file to fill in.'}
        </p>
      )}
      <p className="hint">
        Changes go on air as you leave a cell. <kbd>Tab</kbd> <kbd>↑</kbd> <kbd>↓</kbd> <kbd>Enter</kbd> move;{' '}
        <kbd>Esc</kbd> takes back typing. Country: FI, FIN or Finland. Colour: #ff8800 or orange. Role: official, for a
        safety car. Notes: <kbd>Shift+Enter</kbd> starts a new line.
      </p>
    </div>
  );
}
