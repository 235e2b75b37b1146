import { useRef, type ReactNode } from 'react';

/** Hands a file to the browser's downloads. */
export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

interface Props {
  accept?: string;
  multiple?: boolean;
  /** Chooses a folder, and gives every file in it. */
  folder?: boolean;
  onFiles: (...files: [File, ...File[]]) => void;
  children: ReactNode;
}

/** A button that opens the file chooser. */
export function FileButton({ onFiles, folder, children, ...limits }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        {...limits}
        {...(folder && { webkitdirectory: '' })}
        ref={input}
        hidden
        type="file"
        onChange={({ target }) => {
          const [first, ...others] = target.files ?? [];
          // The same file can then be chosen again, once it has been put right.
          target.value = '';
          if (first) onFiles(first, ...others);
        }}
      />
    </>
  );
}
