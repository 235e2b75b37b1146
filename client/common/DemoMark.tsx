import type { ReactNode } from 'react';
import { useChannelPart } from './channels';
import { useWords } from './useWords';

/** Every page shows this, so that nobody mistakes the built-in race for their own. */
export function DemoMark(): ReactNode {
  const { t } = useWords();
  return useChannelPart('link', (link) => link.demo) ? <span className="demo-mark">{t('mark.demo')}</span> : null;
}
