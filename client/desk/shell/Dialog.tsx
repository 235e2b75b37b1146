import { useEffect, type ReactNode } from 'react';
import { Dialog as PlainDialog, type DialogProps } from '../../common/Dialog';
import { useMessage } from './act';

const LEAST_MS = 2500;
const MS_PER_LETTER = 50;

export function Toast(): ReactNode {
  const { message } = useMessage();
  useEffect(() => {
    if (!message) return;
    const clear = (): void => useMessage.setState({ message: null });
    const timer = setTimeout(clear, LEAST_MS + message.text.length * MS_PER_LETTER);
    return () => clearTimeout(timer);
  }, [message]);
  return (
    message && (
      <p className={`toast ${message.kind}`} role={message.kind === 'refused' ? 'alert' : 'status'}>
        {message.text}
      </p>
    )
  );
}

/** A modal dialog lies over the desk's toast, so it has one of its own. */
export function Dialog({ children, ...rest }: DialogProps): ReactNode {
  return (
    <PlainDialog {...rest}>
      {children}
      <Toast />
    </PlainDialog>
  );
}
