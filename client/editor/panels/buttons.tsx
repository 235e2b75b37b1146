import type { ButtonHTMLAttributes, ReactNode } from 'react';
import { ACTIONS, type ActionName } from '../actions/table';
import { useChordLabel } from '../keyboard';
import { attempt } from '../state/store';

type Props = Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'onClick'>;

/** A refusal is shown to the user. */
export function Button({ run, ...rest }: Props & { run: () => unknown }): ReactNode {
  return <button type="button" onClick={() => attempt(run)} {...rest} />;
}

export function ActionButton({ action, children, ...rest }: Props & { action: ActionName }): ReactNode {
  const { label, keys, run } = ACTIONS[action];
  const labelOf = useChordLabel();
  return (
    <Button run={run} title={label} {...rest}>
      {children ?? label} <kbd aria-hidden>{labelOf(keys[0]!)}</kbd>
    </Button>
  );
}
