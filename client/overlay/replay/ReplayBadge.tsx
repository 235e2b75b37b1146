import type { ReactNode } from 'react';
import { useWords } from '../../common/useWords';
import { Fit } from '../parts/Fit';
import './replay.css';

export function ReplayBadge(): ReactNode {
  const { t } = useWords();
  return (
    <div className="panel">
      <svg viewBox="0 0 56 56" aria-hidden>
        <path d="M27 17v22L12 28zM42 17v22L27 28z" />
      </svg>
      <b>
        <Fit>{t('replay.title')}</Fit>
      </b>
    </div>
  );
}
