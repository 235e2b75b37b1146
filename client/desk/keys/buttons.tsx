import type { ButtonHTMLAttributes, ReactNode } from 'react';
import { Button } from '../forms/fields';
import { useActions, useKeyLabel, type Action } from './registry';

/** The key cap of an action, by its id. */
export function Key({ action }: { action: string }): ReactNode {
  const label = useKeyLabel(action);
  return label ? <kbd aria-hidden>{label}</kbd> : null;
}

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  action: Action;
}

/** The button of an action that `useActions` declares elsewhere, so that its key works while the button is not shown. */
export function KeyedButton({ action, children, ...rest }: Props): ReactNode {
  return (
    <Button title={action.label} run={action.run} {...rest}>
      {children ?? action.label} <Key action={action.id} />
    </Button>
  );
}

/** Declares an action, and is its button. The key works even while the button is disabled, so a refusal can say why. */
export function ActionButton(props: Props): ReactNode {
  useActions([props.action]);
  return <KeyedButton {...props} />;
}
