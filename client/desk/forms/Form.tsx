import type { ReactNode } from 'react';
import { attempt } from '../shell/act';

interface Props {
  className: string;
  /** If it throws or rejects, the desk shows why. */
  submit: () => unknown;
  children: ReactNode;
}

export function Form({ className, submit, children }: Props): ReactNode {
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
