import { useState, type ReactNode } from 'react';

interface Props {
  /** Shown after the first press; a second press confirms. With null, one press is enough. */
  question: string | null;
  disabled?: boolean;
  onConfirm: () => unknown;
  children: ReactNode;
}

/** For what cannot be undone. The question replaces its label, so that no dialog is needed. */
export function ConfirmButton({ question, disabled, onConfirm, children }: Props): ReactNode {
  const [pressed, setPressed] = useState(false);
  const asking = pressed && question !== null;

  function press(): void {
    const confirmed = asking || question === null;
    setPressed(!confirmed);
    if (confirmed) onConfirm();
  }

  return (
    <button
      type="button"
      className={asking ? 'primary' : undefined}
      disabled={disabled}
      onClick={press}
      onBlur={() => setPressed(false)}
    >
      {asking ? question : children}
    </button>
  );
}
