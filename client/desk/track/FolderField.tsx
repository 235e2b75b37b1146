import { useState, type ReactNode } from 'react';
import type { TrackFiles } from '../../../shared/protocol/track';
import { Field, Form } from '../forms/fields';
import { act, showMessage } from '../shell/act';

const HINTS: Record<TrackFiles['folderFrom'], string> = {
  flag: 'Given with --lfs-dir.',
  chosen: 'Empty the field to have Gantry look in the usual places.',
  found: 'Found by Gantry.',
  none: 'LFS is in none of the usual places. Type the folder that holds LFS.exe, on the PC that Gantry runs on.',
};

export function FolderField({ files }: { files: TrackFiles }): ReactNode {
  const [folder, setFolder] = useState(files.folder ?? '');
  async function choose(): Promise<void> {
    if (await act('track.folder', { folder }))
      showMessage(folder.trim() ? 'The LFS folder is set.' : 'Looked in the usual places.');
  }
  return (
    <Form className="stack" submit={choose}>
      <div className="row ends">
        <Field
          label="LFS folder"
          value={folder}
          placeholder="C:\LFS"
          size={60}
          maxLength={1000}
          spellCheck={false}
          onText={setFolder}
        />
        <button className="primary">Use this folder</button>
      </div>
      <p className="hint">
        {HINTS[files.folderFrom]} Gantry reads its track files, and changes nothing unless you ask.
      </p>
    </Form>
  );
}
