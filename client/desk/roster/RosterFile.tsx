import { useState, type ReactNode } from 'react';
import { CODE_PAGES } from '../../../shared/codePages';
import type { RosterImport } from '../../../shared/protocol/roster';
import { messageOf } from '../../../shared/refusal';
import { request } from '../../common/commands';
import { FileButton } from '../../common/files';
import { DownloadButton } from '../shell/DownloadButton';

interface Outcome {
  file: File;
  encoding: string;
  result?: RosterImport;
  problem?: string;
}

async function importFile(file: File, encoding: string): Promise<Outcome> {
  try {
    const response = await request(`/api/roster${encoding && `?encoding=${encoding}`}`, {
      method: 'PUT',
      body: await file.arrayBuffer(),
    });
    return { file, encoding, result: (await response.json()) as RosterImport };
  } catch (error) {
    return { file, encoding, problem: messageOf(error) };
  }
}

/** The import and download buttons, and below them what became of the latest import. */
export function RosterFile(): ReactNode {
  const [outcome, setOutcome] = useState<Outcome>();
  const send = (file: File, encoding = ''): void => void importFile(file, encoding).then(setOutcome);
  const { file, result, problem, encoding } = outcome ?? {};
  return (
    <>
      <FileButton accept=".csv,.tsv,.txt" onFiles={(chosen) => send(chosen)}>
        Import CSV…
      </FileButton>
      <DownloadButton path="/api/roster">Download CSV</DownloadButton>
      {file && (
        <div className="row roster-outcome" role="status">
          {problem && (
            <p className="problem">
              {file.name}: {problem}
            </p>
          )}
          {result && (
            <p className="hint">
              Imported {result.drivers} {result.drivers === 1 ? 'driver' : 'drivers'} from {file.name}.{' '}
              {result.ignored.length > 0 && `Columns left out: ${result.ignored.slice(0, 10).join(', ')}. `}
              {result.assumed}
            </p>
          )}
          {(encoding || result?.assumed) && (
            <select aria-label="Encoding" value={encoding} onChange={({ target }) => send(file, target.value)}>
              <option value="">Encoding: as guessed</option>
              {Object.entries(CODE_PAGES).map(([codePage, title]) => (
                <option key={codePage} value={codePage}>
                  {title} ({codePage})
                </option>
              ))}
            </select>
          )}
        </div>
      )}
    </>
  );
}
