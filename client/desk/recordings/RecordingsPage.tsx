import { useEffect, useState, type ReactNode } from 'react';
import type { Recording } from '../../../shared/protocol/recordings';
import { useChannel, useChannelPart } from '../../common/channels';
import { request } from '../../common/commands';
import { FileButton } from '../../common/files';
import { formatSession, formatSize, formatWhen } from '../../common/words';
import { ConfirmButton } from '../forms/ConfirmButton';
import { DownloadButton } from '../forms/DownloadButton';
import { Form } from '../forms/fields';
import { Table } from '../forms/Table';
import { act, attempt, showMessage } from '../shell/act';
import { Results } from './Results';
import './recordings.css';

const SPEEDS = [0.5, 1, 2, 4, 8, 16, 32];

const TAGS = { recording: 'Recording', waiting: 'Waiting for the game', playing: 'Playing' };

/** A recording stays open while the game is away, and goes on if the same session comes back. */
type Activity = keyof typeof TAGS;

interface Props {
  recording: Recording;
  speed: number;
  doing: Activity | null;
  /** Playing would take a live game off the overlay. */
  onAir: boolean;
}

function RecordingRow({ recording, speed, doing, onAir }: Props): ReactNode {
  const { name, part } = recording;
  return (
    <tr>
      <td>{formatWhen(recording.startedAt)}</td>
      <td>
        {formatSession(recording)}
        {part > 1 && `, part ${part}`} {recording.imported && <span className="tag">Imported</span>}
        {doing && <span className={`tag ${doing}`}>{TAGS[doing]}</span>}
      </td>
      <td>{formatSize(recording.bytes)}</td>
      <td className="actions last">
        <ConfirmButton
          question={onAir ? 'Leave the game and play?' : null}
          onConfirm={() => act('source.set', { source: { kind: 'recording', name, speed } })}
        >
          Play
        </ConfirmButton>
        <DownloadButton path={`/api/recordings/${encodeURIComponent(name)}`}>Download</DownloadButton>
        <ConfirmButton
          question="Delete for good?"
          disabled={doing !== null}
          onConfirm={() => act('recordings.delete', { name })}
        >
          Delete
        </ConfirmButton>
      </td>
    </tr>
  );
}

async function importRecording(file: File): Promise<void> {
  showMessage(`Importing ${file.name}…`);
  await request('/api/recordings', { method: 'POST', body: file });
  showMessage(`Imported ${file.name}.`);
}

function Limit({ megabytes }: { megabytes: number }): ReactNode {
  const [typed, setTyped] = useState<string>();
  async function save(): Promise<void> {
    await act('recordings.configure', { maxMegabytes: Number(typed ?? megabytes) });
    setTyped(undefined);
  }
  return (
    <Form className="row" submit={save}>
      <label>
        Keep up to{' '}
        <input
          required
          type="number"
          min={10}
          max={1_000_000}
          value={typed ?? megabytes}
          onChange={({ target }) => setTyped(target.value)}
        />{' '}
        MB
      </label>
      {typed !== undefined && <button>Set, and delete the oldest that do not fit</button>}
    </Form>
  );
}

function Recordings(): ReactNode {
  const recordings = useChannel('recordings');
  const source = useChannelPart('source', (value) => value.source);
  const connected = useChannelPart('link', ({ status }) => status === 'connected');
  const [speed, setSpeed] = useState(1);
  // Asking makes the server look for files that were put in the folder by hand.
  useEffect(() => void attempt(() => request('/api/recordings')), []);
  if (!recordings) return null;

  const { list, writing, maxMegabytes, folder } = recordings;
  const used = list.reduce((sum, { bytes, imported }) => sum + (imported ? 0 : bytes), 0);
  const playing = source?.kind === 'recording' && connected ? source.name : null;

  function activityOf(name: string): Activity | null {
    if (name === writing) return connected ? 'recording' : 'waiting';
    return name === playing ? 'playing' : null;
  }

  return (
    <>
      <h3>Recordings</h3>
      <div className="row">
        <FileButton accept=".gantry" onFiles={(file) => void attempt(() => importRecording(file))}>
          Import a recording…
        </FileButton>
        <label>
          Play at{' '}
          <select value={speed} onChange={({ target }) => setSpeed(Number(target.value))}>
            {SPEEDS.map((option) => (
              <option key={option} value={option}>
                {option}×
              </option>
            ))}
          </select>
        </label>
        <Limit megabytes={maxMegabytes} />
        {used > 0 && <span className="hint">{formatSize(used)} in use</span>}
      </div>
      {list.length === 0 ? (
        <p className="hint">
          There are no recordings yet. Connect to the game, and each session is recorded by itself. The demo is not.
        </p>
      ) : (
        <div className="scroller">
          <Table aria-label="Recordings" headings={['Started', 'Session', 'Size', null]}>
            {list.map((recording) => (
              <RecordingRow
                key={recording.name}
                recording={recording}
                speed={speed}
                doing={activityOf(recording.name)}
                onAir={connected === true && source?.kind !== 'demo' && source?.kind !== 'recording'}
              />
            ))}
          </Table>
        </div>
      )}
      <p className="hint">Recordings hold no passwords, chat or players' addresses. They are in {folder}.</p>
    </>
  );
}

export function RecordingsPage(): ReactNode {
  return (
    <div className="stack recordings">
      <Results />
      <Recordings />
    </div>
  );
}
