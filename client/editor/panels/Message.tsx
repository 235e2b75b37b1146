import { useEffect, type ReactNode } from 'react';
import { setEditor, useEditor } from '../state/store';
import { Button } from './buttons';

const MESSAGE_MS = 6000;

/** An error stays until the user does something else. */
export function Message(): ReactNode {
  const message = useEditor((state) => state.message);
  useEffect(() => {
    if (!message || message.bad) return;
    const timer = setTimeout(() => setEditor({ message: null }), MESSAGE_MS);
    return () => clearTimeout(timer);
  }, [message]);
  return (
    message && (
      <div className="message" data-bad={message.bad} role={message.bad ? 'alert' : 'status'}>
        <span>{message.text}</span>
        <Button run={() => setEditor({ message: null })} aria-label="Dismiss">
          ×
        </Button>
      </div>
    )
  );
}
