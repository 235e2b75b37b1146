import { useState, type FormEvent, type ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { request } from '../../common/commands';
import { FileButton } from '../../common/files';
import { act, attempt, say } from '../shell/act';
import { DownloadButton } from '../shell/DownloadButton';

async function upload(body: File): Promise<void> {
  const { name } = (await (await request('/api/look/profile', { method: 'POST', body })).json()) as { name: string };
  say(`The profile ${name} is now in use.`);
}

export function Profiles(): ReactNode {
  const looks = useChannel('looks');
  const [name, setName] = useState('');
  const [doomed, setDoomed] = useState<string>();
  if (!looks) return null;

  function copy(event: FormEvent): void {
    event.preventDefault();
    void act('look.saveAs', { name }).then((saved) => saved && setName(''));
  }

  return (
    <>
      {looks.names.map((one) => (
        <div key={one} className="row">
          <label className="look-profile">
            <input
              type="radio"
              name="profile"
              checked={one === looks.active}
              onChange={() => void act('look.use', { name: one })}
            />{' '}
            {one}
          </label>
          {one !== looks.active && (
            <button
              type="button"
              onBlur={() => setDoomed(undefined)}
              onClick={() => (one === doomed ? void act('look.delete', { name: one }) : setDoomed(one))}
            >
              {one === doomed ? 'Delete for good' : 'Delete'}
            </button>
          )}
        </div>
      ))}
      <form className="graphics-row" onSubmit={copy}>
        <input
          aria-label="New profile's name"
          placeholder="New profile's name"
          maxLength={100}
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
        <button disabled={!name.trim()}>Save a copy</button>
      </form>
      <div className="row">
        <DownloadButton path="/api/look/profile">Export</DownloadButton>
        <FileButton accept=".json" onFiles={(file) => void attempt(() => upload(file))}>
          Import
        </FileButton>
      </div>
    </>
  );
}
