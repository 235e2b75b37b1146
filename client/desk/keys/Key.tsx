import type { ButtonHTMLAttributes, ReactNode } from 'react';
import { attempt } from '../shell/act';
import { useActions, useKeyLabel, type Action } from './registry';

/** The key cap of an action, by its id. */
export function Key({ action }: { action: string }): ReactNode {
  const label = useKeyLabel(action);
  return label ? <kbd aria-hidden>{label}</kbd> : null;
}

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  action: Action;
}

/** Declares an action, and is its button. The key works even while the button is disabled, so a refusal can say why. */
export function ActionButton({ action, children, ...rest }: Props): ReactNode {
  useActions([action]);
  return (
    <button type="button" title={action.label} onClick={() => void attempt(action.run)} {...rest}>
      {children ?? action.label} <Key action={action.id} />
    </button>
  );
}
