import type { InputHTMLAttributes, ReactNode } from 'react';
import { useDraft } from './useDraft';

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, 'value'> {
  label: string;
  value: string | number;
  /** If it throws or rejects, the desk shows why. */
  save: (text: string) => unknown;
}

/** A labelled field that is saved on Enter or on leaving it. */
export function DraftField({ label, value, save, ...input }: Props): ReactNode {
  function checkAndSave(text: string): unknown {
    // A number field gives no text for anything that is not a number, and that would be read as 0.
    if (input.type === 'number' && text === '') throw new Error(`“${label}” needs a number.`);
    return save(text);
  }
  const draft = useDraft(String(value), checkAndSave, ({ key }) => key === 'Enter');
  return (
    <label className="field">
      {label}
      <input {...input} {...draft} />
    </label>
  );
}
