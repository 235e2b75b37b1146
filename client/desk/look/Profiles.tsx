import { useState, type ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { requestJson } from '../../common/commands';
import { FileButton } from '../../common/files';
import { ConfirmButton } from '../forms/ConfirmButton';
import { DownloadButton } from '../forms/DownloadButton';
import { Form } from '../forms/fields';
import { act, attempt, showMessage } from '../shell/act';

async function upload(body: File): Promise<void> {
  const { name } = await requestJson<{ name: string }>('/api/look/profile', { method: 'POST', body });
  showMessage(`The profile ${name} is now in use.`);
}

export function Profiles(): ReactNode {
  const looks = useChannel('looks');
  const [name, setName] = useState('');

  if (!looks) return null;

  async function copy(): Promise<void> {
    if (await act('look.saveAs', { name })) setName('');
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
            <ConfirmButton question="Delete for good?" onConfirm={() => act('look.delete', { name: one })}>
              Delete
            </ConfirmButton>
          )}
        </div>
      ))}
      <Form className="row" submit={copy}>
        <input
          className="look-profile"
          aria-label="New profile's name"
          placeholder="New profile's name"
          maxLength={100}
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
        <button disabled={!name.trim()}>Save a copy</button>
      </Form>
      <div className="row">
        <DownloadButton path="/api/look/profile">Export</DownloadButton>
        <FileButton accept=".json" onFiles={(file) => void attempt(() => upload(file))}>
          Import…
        </FileButton>
      </div>
    </>
  );
}
