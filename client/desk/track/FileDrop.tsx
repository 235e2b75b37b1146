import { useState, type ReactNode } from 'react';
import type { TrackStatus } from '../../../shared/protocol/track';
import { messageOf } from '../../../shared/refusal';
import { FileButton } from '../../common/files';
import { uploadTrackFile } from '../../common/trackLine';
import { DropZone } from '../forms/DropZone';
import { act, type Message } from '../shell/act';

async function upload(file: File): Promise<Message> {
  try {
    const { inUse } = await uploadTrackFile(file);
    return { kind: 'done', text: `${file.name} is ${inUse ? 'in use' : 'kept for when its track is loaded'}.` };
  } catch (error) {
    return { kind: 'refused', text: messageOf(error) };
  }
}

export function FileDrop({ track }: { track: TrackStatus }): ReactNode {
  const [outcomes, setOutcomes] = useState<Message[]>([]);

  async function take(files: File[]): Promise<void> {
    const done: Message[] = [];
    for (const file of files) {
      done.push(await upload(file));
      setOutcomes([...done]);
    }
  }

  return (
    <section className="stack">
      <DropZone onDrop={({ files }) => void take([...files])}>
        Or drop .pth and .smx files here. Gantry keeps a copy.
        <FileButton accept=".pth,.smx" multiple onFiles={(...files) => void take(files)}>
          Choose files…
        </FileButton>
      </DropZone>
      {outcomes.map(({ kind, text }, index) => (
        <p key={index} className={kind === 'done' ? 'hint' : 'problem'} role="status">
          {text}
        </p>
      ))}
      {track.code && track.origin !== 'demo' && (
        <div className="row">
          <button
            type="button"
            onClick={() => {
              setOutcomes([]);
              void act('track.forget', {});
            }}
          >
            Start {track.code} afresh
          </button>
          <p className="hint">Forgets its dropped files and learned line. Your cameras, positions and paths stay.</p>
        </div>
      )}
    </section>
  );
}
