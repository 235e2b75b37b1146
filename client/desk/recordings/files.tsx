import { useRef, type ReactNode } from 'react';
import { request } from '../../common/commands';
import { attempt } from '../shell/act';

/** A plain link would not carry the token. */
async function download(path: string, fallbackName: string): Promise<void> {
  const response = await request(path);
  const name = /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: name ?? fallbackName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function DownloadButton({
  path,
  label,
  children,
}: {
  path: string;
  label?: string;
  children: ReactNode;
}): ReactNode {
  const save = (): Promise<void> => download(path, path.replace(/^.*\/|\?.*$/g, ''));
  return (
    <button type="button" aria-label={label} onClick={() => void attempt(save)}>
      {children}
    </button>
  );
}

export function ImportButton({
  accept,
  onFile,
  children,
}: {
  accept: string;
  onFile: (file: File) => void;
  children: ReactNode;
}): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        hidden
        type="file"
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // The same file can then be chosen again, once it has been put right.
          target.value = '';
          if (file) onFile(file);
        }}
      />
    </>
  );
}
