import type { ReactNode } from 'react';
import './replay.css';

export function ReplayBadge(): ReactNode {
  return (
    <div className="panel">
      <svg viewBox="0 0 56 56" aria-hidden>
        <path d="M27 17v22L12 28zM42 17v22L27 28z" />
      </svg>
      <b>Replay</b>
    </div>
  );
}
