import type { ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import type { GraphicProps } from '../graphicProps';
import './countdown.css';

export function Countdown({ state: { countdown } }: GraphicProps): ReactNode {
  if (!countdown) return null;
  return (
    <div className="panel">
      {countdown.label && <h1 className="text">{countdown.label}</h1>}
      <b>{formatClock(countdown.seconds * 1000)}</b>
    </div>
  );
}
