import type { ReactNode } from 'react';
import { useKeyLabel } from './registry';

/** The key cap of an action, by its id. */
export function Key({ action }: { action: string }): ReactNode {
  const label = useKeyLabel(action);
  return label ? <kbd aria-hidden>{label}</kbd> : null;
}
