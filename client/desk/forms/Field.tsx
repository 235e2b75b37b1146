import type { InputHTMLAttributes, ReactNode } from 'react';

interface Props extends InputHTMLAttributes<HTMLInputElement> {
  label: string;
  onText: (text: string) => void;
}

/** A labelled field of a form. For one that saves itself, see `DraftField`. */
export function Field({ label, onText, ...input }: Props): ReactNode {
  return (
    <label className="field">
      {label}
      <input {...input} onChange={({ target }) => onText(target.value)} />
    </label>
  );
}
