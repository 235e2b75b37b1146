import { useState, type InputHTMLAttributes, type ReactNode } from 'react';
import { attempt } from '../shell/act';

interface DraftProps extends Omit<InputHTMLAttributes<HTMLInputElement>, 'value'> {
  label: string;
  value: string | number;
  /** If it rejects, the desk shows why and the text stays to be corrected. */
  save: (text: string) => Promise<unknown>;
}

/** A field that is saved on Enter or on leaving it, so that half-typed text never goes on air. */
export function DraftField({ label, value, save, ...input }: DraftProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = async (): Promise<void> => {
    if (draft !== undefined && (await attempt(() => save(draft)))) setDraft((now) => (now === draft ? undefined : now));
  };
  return (
    <label className="field">
      {label}
      <input
        {...input}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={() => void commit()}
        onKeyDown={(event) => event.key === 'Enter' && void commit()}
      />
    </label>
  );
}

export function Check({
  checked,
  change,
  children,
}: {
  checked: boolean;
  change: (checked: boolean) => unknown;
  children: ReactNode;
}): ReactNode {
  return (
    <label>
      <input type="checkbox" checked={checked} onChange={(event) => void change(event.target.checked)} /> {children}
    </label>
  );
}
