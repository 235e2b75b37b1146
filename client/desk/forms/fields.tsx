import type { ButtonHTMLAttributes, InputHTMLAttributes, ReactNode } from 'react';
import { attempt } from '../shell/act';
import { useDraft } from './useDraft';

interface FormProps {
  className: string;
  /** If it throws or rejects, the desk shows why. */
  submit: () => unknown;
  children: ReactNode;
}

export function Form({ className, submit, children }: FormProps): ReactNode {
  return (
    <form
      className={className}
      onSubmit={(event) => {
        event.preventDefault();
        void attempt(submit);
      }}
    >
      {children}
    </form>
  );
}

interface FieldProps extends InputHTMLAttributes<HTMLInputElement> {
  label: string;
  onText: (text: string) => void;
}

/** A labelled field of a form. For one that saves itself, see `DraftField`. */
export function Field({ label, onText, ...input }: FieldProps): ReactNode {
  return (
    <label className="field">
      {label}
      <input {...input} onChange={({ target }) => onText(target.value)} />
    </label>
  );
}

interface DraftFieldProps extends Omit<InputHTMLAttributes<HTMLInputElement>, 'value'> {
  label: string;
  value: string;
  /** If it throws or rejects, the desk shows why. */
  save: (text: string) => unknown;
}

/** A labelled field that is saved on Enter or on leaving it. */
export function DraftField({ label, value, save, ...input }: DraftFieldProps): ReactNode {
  const draft = useDraft(value, save, ({ key }) => key === 'Enter');
  return (
    <label className="field">
      {label}
      <input {...input} {...draft} />
    </label>
  );
}

type NumberFieldProps = Omit<DraftFieldProps, 'value' | 'save'> & { value: number; save: (value: number) => unknown };

export function DraftNumberField({ value, save, ...rest }: NumberFieldProps): ReactNode {
  function checkAndSave(text: string): unknown {
    // A number field gives no text for anything that is not a number, and that would be read as 0.
    if (text === '') throw new Error(`“${rest.label}” needs a number.`);
    const { label, min = -Infinity, max = Infinity } = rest;
    if (Number(text) < Number(min)) throw new Error(`“${label}” cannot be less than ${min}.`);
    if (Number(text) > Number(max)) throw new Error(`“${label}” cannot be more than ${max}.`);
    return save(Number(text));
  }
  return <DraftField {...rest} type="number" value={String(value)} save={checkAndSave} />;
}

interface CheckProps {
  checked: boolean;
  change: (checked: boolean) => unknown;
  children: ReactNode;
}

export function Check({ checked, change, children }: CheckProps): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={({ target }) => void change(target.checked)} />
      {children}
    </label>
  );
}

/** What a set-up page shows until the server has sent its settings. */
export const Waiting = (): ReactNode => <p className="hint">Waiting for Gantry.</p>;

/** A button that does not submit a form. If `run` throws or rejects, the desk shows why. */
export function Button({ run, ...rest }: ButtonHTMLAttributes<HTMLButtonElement> & { run: () => unknown }): ReactNode {
  return <button type="button" onClick={() => void attempt(run)} {...rest} />;
}
