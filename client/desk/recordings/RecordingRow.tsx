import type { ReactNode } from 'react';
import type { Recording } from '../../../shared/protocol/recordings';
import { formatSession, formatSize, formatWhen } from '../../common/words';
import { ConfirmButton } from '../forms/ConfirmButton';
import { DownloadButton } from '../forms/DownloadButton';
import { act } from '../shell/act';

const TAGS = { recording: 'Recording', waiting: 'Waiting for the game', playing: 'Playing' };

/** A recording stays open while the game is away, and goes on if the same session comes back. */
export type Activity = keyof typeof TAGS;

interface Props {
  recording: Recording;
  speed: number;
  doing: Activity | null;
  /** Playing would take a live game off the overlay. */
  onAir: boolean;
}

export function RecordingRow({ recording, speed, doing, onAir }: Props): ReactNode {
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
