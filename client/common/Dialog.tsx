import { useLayoutEffect, useRef, type ReactNode } from 'react';
import './dialog.css';

export interface DialogProps {
  title: string;
  onClose: () => void;
  className?: string;
  children: ReactNode;
}

/** A modal dialog, open while it is mounted. The page's shortcuts are off meanwhile. A child with `data-focus` gets the focus. */
export function Dialog({ title, onClose, className = '', children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>('[data-focus]')?.focus();
    // Closing it before it leaves the page gives the focus back to where it was.
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={`dialog ${className}`}
      aria-label={title}
      onCancel={(event) => event.target === dialog.current && onClose()}
      onClose={() => dialog.current?.open === false && onClose()}
    >
      <header>
        <h2>{title}</h2>
        <button type="button" onClick={onClose}>
          Close <kbd aria-hidden>Esc</kbd>
        </button>
      </header>
      {children}
    </dialog>
  );
}
