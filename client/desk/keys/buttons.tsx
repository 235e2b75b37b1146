import type { ButtonHTMLAttributes, ReactNode } from 'react';
import { attempt } from '../shell/act';
import { Key } from './Key';
import { useActions, type Action } from './registry';

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  action: Action;
}

/** The button of an action that `useActions` declares elsewhere, so that its key works while the button is not shown. */
export function KeyedButton({ action, children, ...rest }: Props): ReactNode {
  return (
    <button type="button" title={action.label} onClick={() => void attempt(action.run)} {...rest}>
      {children ?? action.label} <Key action={action.id} />
    </button>
  );
}

/** Declares an action, and is its button. The key works even while the button is disabled, so a refusal can say why. */
export function ActionButton(props: Props): ReactNode {
  useActions([props.action]);
  return <KeyedButton {...props} />;
}
