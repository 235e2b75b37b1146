import type { ReactNode } from 'react';
import { Dialog as PlainDialog, type DialogProps } from '../../common/Dialog';
import { Toast } from './Toast';

/** A modal dialog lies over the desk's toast, so it has one of its own. */
export function Dialog({ children, ...rest }: DialogProps): ReactNode {
  return (
    <PlainDialog {...rest}>
      {children}
      <Toast />
    </PlainDialog>
  );
}
