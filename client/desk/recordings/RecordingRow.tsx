import { useState, type ReactNode } from 'react';
import type { Recording } from '../../../shared/protocol/recordings';
import { act } from '../shell/act';
import { DownloadButton } from '../shell/DownloadButton';
import { formatSession, formatSize, formatWhen } from './words';

interface ButtonProps {
  /** With one, the first press only shows it. */
  question: string | null;
  disabled?: boolean;
  onPress: () => unknown;
  children: ReactNode;
}

function AskingButton({ question, disabled, onPress, children }: ButtonProps): ReactNode {
  const [asking, setAsking] = useState(false);
  const press = (): void => {
    if (asking || !question) onPress();
    setAsking(!asking && question !== null);
  };
  return (
    <button
      type="button"
      className={asking ? 'primary' : undefined}
      disabled={disabled}
      onClick={press}
      onBlur={() => setAsking(false)}
    >
      {asking ? question : children}
    </button>
  );
}

interface Props {
  recording: Recording;
  speed: number;
  doing: 'Recording' | 'Playing' | null;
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
        {doing && <span className={`tag ${doing.toLowerCase()}`}>{doing}</span>}
      </td>
      <td>{formatSize(recording.bytes)}</td>
      <td className="actions last">
        <AskingButton
          question={onAir ? 'Leave the game and play?' : null}
          onPress={() => act('source.set', { source: { kind: 'recording', name, speed } })}
        >
          Play
        </AskingButton>
        <DownloadButton path={`/api/recordings/${encodeURIComponent(name)}`}>Download</DownloadButton>
        <AskingButton
          question="Delete for good?"
          disabled={doing !== null}
          onPress={() => act('recordings.delete', { name })}
        >
          Delete
        </AskingButton>
      </td>
    </tr>
  );
}
