import type { ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import { useWords } from '../../common/useWords';
import type { GraphicProps } from '../graphicProps';
import './countdown.css';

export function Countdown({ state: { countdown } }: GraphicProps): ReactNode {
  const { t } = useWords();
  if (!countdown) return null;
  return (
    <div className="panel">
      {countdown.label && <h1 className="text">{countdown.usual ? t('countdown.label') : countdown.label}</h1>}
      <b>{formatClock(countdown.seconds * 1000)}</b>
    </div>
  );
}
