import { useState, type ReactNode } from 'react';

interface Props {
  /** The first press only shows it. With none, the first press is enough. */
  question: string | null;
  disabled?: boolean;
  onConfirm: () => unknown;
  children: ReactNode;
}

/** For what cannot be undone. It asks in its own place, so that no dialog is needed. */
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
