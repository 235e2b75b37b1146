import { useState, type ReactNode } from 'react';
import { CODE_PAGES } from '../../../shared/codePages';
import type { CsvImportReply } from '../../../shared/protocol/roster';
import { messageOf } from '../../../shared/refusal';
import { requestJson } from '../../common/commands';
import { FileButton } from '../../common/files';
import { counted } from '../../common/words';

interface Outcome {
  file: File;
  encoding: string;
  result?: CsvImportReply;
  problem?: string;
}

async function importFile(path: string, file: File, encoding: string): Promise<Outcome> {
  try {
    // Read here, so that a file which has changed since it was chosen is not blamed on the server.
    const body = await file.arrayBuffer();
    const result = await requestJson<CsvImportReply>(`${path}${encoding && `?encoding=${encoding}`}`, {
      method: 'PUT',
      body,
    });
    return { file, encoding, result };
  } catch (error) {
    return { file, encoding, problem: messageOf(error) };
  }
}

function reveal(element: Element | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** Sends a table of drivers to `path`. It shows the outcome, and offers other encodings if one was guessed. */
export function CsvImport({ path }: { path: string }): ReactNode {
  const [outcome, setOutcome] = useState<Outcome>();
  const send = (file: File, encoding = ''): void => void importFile(path, file, encoding).then(setOutcome);
  const { file, result, problem, encoding } = outcome ?? {};
  const [summary, ...mistakes] = problem?.split('\n') ?? [];
  return (
    <>
      <FileButton accept=".csv,.tsv,.txt" onFiles={(chosen) => send(chosen)}>
        Import CSV…
      </FileButton>

      {file && (
        <div className="row import-outcome" role="status">
          {problem && (
            <p className="problem">
              {file.name}: {summary}
            </p>
          )}
          {result && (
            <p className="hint">
              Imported {counted(result.drivers, 'driver')} from {file.name}.{' '}
              {result.ignored.length > 0 && `Columns left out: ${result.ignored.slice(0, 10).join(', ')}. `}
              {result.assumed}
            </p>
          )}
          {(encoding || result?.assumed || problem?.includes('not text')) && (
            <select aria-label="Encoding" value={encoding} onChange={({ target }) => send(file, target.value)}>
              <option value="">Encoding: as guessed</option>
              {Object.entries(CODE_PAGES).map(([codePage, title]) => (
                <option key={codePage} value={codePage}>
                  {title} ({codePage})
                </option>
              ))}
            </select>
          )}
          {mistakes.length > 0 && (
            <ul className="problem import-mistakes" ref={reveal} aria-label="Mistakes" tabIndex={0}>
              {mistakes.map((mistake, index) => (
                <li key={index}>{mistake}</li>
              ))}
            </ul>
          )}
        </div>
      )}
    </>
  );
}
