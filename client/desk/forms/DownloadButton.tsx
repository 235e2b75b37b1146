import type { ReactNode } from 'react';
import { request } from '../../common/commands';
import { saveFile } from '../../common/files';
import { attempt } from '../shell/act';

/** A plain link would not carry the token. */
async function download(path: string, fallbackName: string): Promise<void> {
  const response = await request(path);
  const name = /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  saveFile(name ?? fallbackName, await response.blob());
}

export function DownloadButton({
  path,
  label,
  fileName,
  children,
}: {
  path: string;
  label?: string;
  /** For a reply that does not name its file. */
  fileName?: string;
  children: ReactNode;
}): ReactNode {
  const save = (): Promise<void> => download(path, fileName ?? path.replace(/^.*\/|\?.*$/g, ''));
  return (
    <button type="button" aria-label={label} onClick={() => void attempt(save)}>
      {children}
    </button>
  );
}
