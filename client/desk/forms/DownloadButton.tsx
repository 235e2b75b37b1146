import type { ReactNode } from 'react';
import { request } from '../../common/commands';
import { saveFile } from '../../common/files';
import { Button } from './fields';

/** A plain link would not carry the token. */
async function download(path: string, fallbackName: string): Promise<void> {
  const response = await request(path);
  const name = /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  saveFile(name ?? fallbackName, await response.blob());
}

interface Props {
  path: string;
  label?: string;
  /** For a reply that does not name its file. */
  fileName?: string;
  children: ReactNode;
}

export function DownloadButton({ path, label, fileName, children }: Props): ReactNode {
  const save = (): Promise<void> => download(path, fileName ?? path.replace(/^.*\/|\?.*$/g, ''));
  return (
    <Button aria-label={label} run={save}>
      {children}
    </Button>
  );
}
