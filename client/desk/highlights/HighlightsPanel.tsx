import type { ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import { NO_REPLAY } from '../../../shared/game/terms';
import { useChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { CopyField } from '../forms/CopyField';
import { Button } from '../forms/fields';
import { KeyedButton, useActions, type Action } from '../keys';
import { Panel } from '../shell/Panel';
import { ClipRow } from './ClipRow';
import { PlanForm } from './PlanForm';
import { GROUP, toggleHighlights, useHighlightsOpen } from './state';
import './highlights.css';

const NEEDS_REPLAY =
  "Highlights are cut from the race's replay. After the race, save the replay in LFS, then press Load at the bottom right.";

const ADD: Action = {
  id: 'highlights.add',
  label: 'Add a clip of the car on air, around this moment',
  group: GROUP,
  key: 'Shift+KeyM',
  run: () => runCommand('highlights.add', {}),
};

function Recorded(): ReactNode {
  const reel = useChannel('recordedReel');
  if (!reel) return null;
  return (
    <aside className="highlights-recorded">
      <CopyField label="Chapters for YouTube" text={reel.chapters} rows={6} />
      <p className="hint">Saved as {reel.file}</p>
    </aside>
  );
}

/** While it is open, it lies over the buses and the lower panels, whose keys go on working. */
export function HighlightsPanel(): ReactNode {
  const open = useHighlightsOpen();
  const state = useChannel('highlights');
  const reason = useChannelPart('replay', (replay) => replay.reason);
  const scanned = useChannelPart('replayScan', (scan) => scan.scanned);
  const scanning = useChannelPart('replayScan', ({ progress }) => progress !== null);
  const playing = state?.playing;
  const play: Action = {
    id: 'highlights.play',
    label: 'Play or stop the highlights',
    group: GROUP,
    key: 'Ctrl+KeyH',
    run: () => runCommand(playing ? 'highlights.stop' : 'highlights.play', {}),
  };
  useActions([ADD, play]);
  if (!open || !state) return null;

  const { clips } = state;
  const locked = Boolean(playing ?? reason ?? scanning);
  const lengthMs = clips.reduce((sum, { fromMs, toMs }) => sum + toMs - fromMs, 0);
  const tools = (
    <>
      <PlanForm state={state} locked={locked} />
      <span className="highlights-total" role="status">
        {playing?.recording && <b>Recording · </b>}
        {clips.length > 0 && `${clips.length} ${clips.length === 1 ? 'clip' : 'clips'}, ${formatClock(lengthMs)}`}
      </span>
      <KeyedButton action={ADD} disabled={locked}>
        Add clip
      </KeyedButton>
      <KeyedButton action={play} className={playing ? 'primary' : ''} disabled={clips.length === 0 || scanning}>
        {playing ? 'Stop' : 'Play all'}
      </KeyedButton>
      <Button disabled={locked || clips.length === 0} run={() => runCommand('highlights.record', {})}>
        Record in OBS
      </Button>
      <Button run={toggleHighlights}>Close</Button>
    </>
  );
  const scanFirst = scanned
    ? ''
    : ' Gantry first scans the replay, which shows in the game: do it before going on air.';
  const advice = scanning ? 'Scanning the replay…' : `Choose a length and press Plan.${scanFirst}`;
  return (
    <Panel title="Highlights" className="highlights" tools={tools}>
      <div className="highlights-body">
        {clips.length === 0 ? (
          <p className="empty">{reason === NO_REPLAY ? NEEDS_REPLAY : (reason ?? advice)}</p>
        ) : (
          <ol className="panel-list" tabIndex={-1}>
            {clips.map((clip) => (
              <ClipRow key={clip.id} clip={clip} onAir={clip.id === playing?.id} locked={locked} />
            ))}
          </ol>
        )}
        <Recorded />
      </div>
    </Panel>
  );
}
