import { useEffect, useRef, type ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import type { Clip } from '../../../shared/protocol/highlights';
import { runCommand } from '../../common/commands';
import { Button } from '../forms/fields';
import { useDraft } from '../forms/useDraft';

const TRIM_MS = 1000;

function Trim({ clip, end }: { clip: Clip; end: 'fromMs' | 'toMs' }): ReactNode {
  const what = end === 'fromMs' ? 'Begin' : 'End';
  const nudge = (byMs: number, way: string, sign: string): ReactNode => (
    <Button
      aria-label={`${what} a second ${way}`}
      title={`${what} a second ${way}`}
      run={() => runCommand('highlights.edit', { id: clip.id, [end]: Math.max(0, clip[end] + byMs) })}
    >
      {sign}
    </Button>
  );
  return (
    <span className="clip-trim">
      {nudge(-TRIM_MS, 'earlier', '‹')}
      <span>{formatClock(clip[end])}</span>
      {nudge(TRIM_MS, 'later', '›')}
    </span>
  );
}

export function ClipRow({ clip, onAir, locked }: { clip: Clip; onAir: boolean; locked: boolean }): ReactNode {
  const { id } = clip;
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => void (onAir && row.current?.scrollIntoView({ block: 'nearest' })), [onAir]);
  const title = useDraft(
    clip.title,
    (text) => runCommand('highlights.edit', { id, title: text }),
    ({ key }) => key === 'Enter',
  );
  return (
    <li ref={row} className={onAir ? 'on-air' : ''}>
      <fieldset className="clip" aria-label={clip.title} disabled={locked}>
        <Button title="Put this clip on air" run={() => runCommand('highlights.play', { id })}>
          Play
        </Button>
        <Trim clip={clip} end="fromMs" />
        <Trim clip={clip} end="toMs" />
        <span className="clip-length">{Math.round((clip.toMs - clip.fromMs) / 1000)} s</span>
        <input aria-label="Caption" maxLength={200} {...title} />
        <Button run={() => runCommand('highlights.drop', { id })}>Drop</Button>
      </fieldset>
    </li>
  );
}
