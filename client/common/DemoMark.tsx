import type { ReactNode } from 'react';
import { useChannelPart } from './channels';

/** Every page shows this, so that nobody mistakes the built-in race for their own. */
export function DemoMark(): ReactNode {
  return useChannelPart('link', (link) => link.demo) ? <span className="demo-mark">DEMO</span> : null;
}
