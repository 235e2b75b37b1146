import { useState, type ReactNode } from 'react';
import { formatGap, formatTime } from '../../../shared/format';
import type { TimingRow } from '../../../shared/protocol/race';
import { useChannel, useControls } from './hooks';
import { Button, COLOUR, Stack } from './renderer/components';

const PAGE_ROWS = 24;

function figure(row: TimingRow, racing: boolean): string {
  if (row.status !== 'running') return row.status;
  if (racing) return formatGap(row.intervalMs, row.intervalLaps);
  return row.bestLapMs === null ? '' : formatTime(row.bestLapMs);
}

export function RunningOrder(): ReactNode {
  const controls = useControls();
  const rows = useChannel('timing');
  const racing = useChannel('session').kind === 'race';
  const onAir = useChannel('programme').shot?.plid;
  const [turns, setTurns] = useState(0);
  const pages = Math.max(1, Math.ceil(rows.length / PAGE_ROWS));
  const first = (turns % pages) * PAGE_ROWS;

  return (
    <Stack>
      {rows.length === 0 && <Button width={35} text="No cars yet" />}
      {pages > 1 && (
        <Button width={35} text={`Page ${(turns % pages) + 1} of ${pages}`} onClick={() => setTurns(turns + 1)} />
      )}
      {rows.slice(first, first + PAGE_ROWS).map((row) => (
        <Stack key={row.id} direction="across">
          <Button width={4} text={String(row.position)} />
          <Button
            width={22}
            align="left"
            colour={row.status === 'out' ? undefined : row.plid === onAir ? COLOUR.red : COLOUR.white}
            text={row.number ? `${row.number} ${row.displayName}` : row.displayName}
            onClick={row.status === 'out' ? undefined : () => void controls.run('mixer.cut', { plid: row.plid })}
          />
          <Button width={9} align="right" text={figure(row, racing)} />
        </Stack>
      ))}
    </Stack>
  );
}
