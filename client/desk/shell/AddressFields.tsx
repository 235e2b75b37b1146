import type { ReactNode } from 'react';

export interface TypedAddress {
  host: string;
  port: string;
  /** Undefined keeps the stored one, which Gantry never sends out. */
  password: string | undefined;
}

interface Props {
  value: TypedAddress;
  onChange: (change: Partial<TypedAddress>) => void;
  passwordLabel: string;
  hasPassword: boolean;
  /** Stands straight after the fields: the form's own button. */
  children?: ReactNode;
}

export function AddressFields({ value, onChange, passwordLabel, hasPassword, children }: Props): ReactNode {
  const kept = hasPassword && value.password === undefined;
  return (
    <>
      <label className="field">
        Host
        <input
          required
          maxLength={253}
          spellCheck={false}
          value={value.host}
          onChange={({ target }) => onChange({ host: target.value })}
        />
      </label>
      <label className="field">
        Port
        <input
          required
          type="number"
          min={1}
          max={65535}
          value={value.port}
          onChange={({ target }) => onChange({ port: target.value })}
        />
      </label>
      <label className="field">
        {passwordLabel}
        <input
          type="password"
          autoComplete="off"
          maxLength={15}
          placeholder={kept ? 'The stored one' : 'None'}
          value={value.password ?? ''}
          onChange={({ target }) => onChange({ password: target.value })}
        />
      </label>
      {children}
      {kept && (
        <button type="button" onClick={() => onChange({ password: '' })}>
          Use no password
        </button>
      )}
    </>
  );
}
