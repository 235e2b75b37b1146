import { useRef, type ReactNode } from 'react';
import { showMessage } from '../shell/act';

async function copy(field: HTMLInputElement | HTMLTextAreaElement | null, text: string): Promise<void> {
  field?.select();
  try {
    await navigator.clipboard.writeText(text);
    showMessage('Copied.');
  } catch {
    // A page that is served to another PC over plain HTTP has no clipboard.
    showMessage('Press Ctrl+C to copy the selected text.');
  }
}

/** A text to paste elsewhere, with its Copy button. With `rows`, it may have many lines. */
export function CopyField({ label, text, rows }: { label: string; text: string; rows?: number }): ReactNode {
  const field = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  return (
    <div className="row ends">
      <label className="field">
        {label}
        {rows ? (
          <textarea ref={field} readOnly rows={rows} wrap="off" value={text} />
        ) : (
          <input ref={field} readOnly size={44} value={text} onFocus={(event) => event.target.select()} />
        )}
      </label>
      <button type="button" aria-label={`Copy: ${label}`} onClick={() => void copy(field.current, text)}>
        Copy
      </button>
    </div>
  );
}
