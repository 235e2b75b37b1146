import type { ReactNode } from 'react';

/** What a set-up page shows until the relay has sent its settings. */
export const Waiting = (): ReactNode => <p className="hint">Waiting for Gantry.</p>;
