import { useRef, type ReactNode } from 'react';
import { showMessage } from '../shell/act';

/** A text to paste elsewhere, with its Copy button. */
export function CopyField({ label, text }: { label: string; text: string }): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  async function copy(): Promise<void> {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      showMessage('Copied.');
    } catch {
      // A page that is served to another PC over plain HTTP has no clipboard.
      showMessage('Press Ctrl+C to copy the selected text.');
    }
  }
  return (
    <div className="row ends">
      <label className="field">
        {label}
        <input ref={field} readOnly size={44} value={text} onFocus={(event) => event.target.select()} />
      </label>
      <button type="button" aria-label={`Copy: ${label}`} onClick={() => void copy()}>
        Copy
      </button>
    </div>
  );
}
