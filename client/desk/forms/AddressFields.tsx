import type { ReactNode } from 'react';
import { Field } from './fields';

interface TypedAddress {
  host: string;
  port: string;
  /** Undefined keeps the stored one, which Gantry never sends out. */
  password?: string;
}

/** The longest password that InSim and the InSim Relay accept. */
const INSIM_PASSWORD_LENGTH = 15;

export const typedAddress = (stored: { host: string; port: number } | null | undefined): TypedAddress => ({
  host: stored?.host ?? '',
  port: String(stored?.port ?? ''),
});

interface Props {
  value: TypedAddress;
  onChange: (value: TypedAddress) => void;
  passwordLabel: string;
  passwordLength?: number;
  hasPassword: boolean;
  /** The form's submit button, shown after the fields. */
  children?: ReactNode;
}

export function AddressFields({
  value,
  onChange,
  passwordLabel,
  passwordLength = INSIM_PASSWORD_LENGTH,
  hasPassword,
  children,
}: Props): ReactNode {
  const kept = hasPassword && value.password === undefined;
  return (
    <>
      <Field
        label="Host"
        required
        maxLength={253}
        spellCheck={false}
        value={value.host}
        onText={(host) => onChange({ ...value, host })}
      />
      <Field
        label="Port"
        required
        type="number"
        min={1}
        max={65535}
        value={value.port}
        onText={(port) => onChange({ ...value, port })}
      />
      <Field
        label={passwordLabel}
        type="password"
        autoComplete="off"
        maxLength={passwordLength}
        placeholder={kept ? 'The stored one' : 'None'}
        value={value.password ?? ''}
        onText={(password) => onChange({ ...value, password })}
      />
      {children}
      {kept && (
        <button type="button" onClick={() => onChange({ ...value, password: '' })}>
          Use no password
        </button>
      )}
    </>
  );
}
