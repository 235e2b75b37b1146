import type { CSSProperties, ReactNode } from 'react';
import { useChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ActionButton, type Action } from '../keys';
import { GROUP } from './actions';

export function ScanButton(): ReactNode {
  const { scanned = false, progress = null } = useChannel('replayScan') ?? {};
  const lengthMs = useChannelPart('replay', (replay) => replay.lengthMs) ?? 0;
  const action: Action = {
    id: 'replay.scan',
    label: 'Scan the replay for events, or cancel the scan',
    group: GROUP,
    key: 'Ctrl+KeyK',
    run: () => (progress ? runCommand('replay.cancelScan', {}) : runCommand('replay.scan', { again: true })),
  };
  const done = `${progress && lengthMs > 0 ? Math.floor((progress.timeMs / lengthMs) * 100) : 0}%`;
  return (
    <ActionButton
      action={action}
      className="replay-scan"
      style={{ '--done': done } as CSSProperties}
      disabled={lengthMs === 0}
    >
      {progress ? `${done} · Cancel` : scanned ? 'Scan again' : 'Scan'}
    </ActionButton>
  );
}
