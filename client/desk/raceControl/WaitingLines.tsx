import { useState, type ReactNode } from 'react';
import type { WaitingLine } from '../../../shared/protocol/raceControl';
import { readChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { Button } from '../forms/fields';
import { actionsIn, KeyedButton, useActions } from '../keys';
import { showMessage } from '../shell/act';
import { Dialog } from '../shell/Dialog';

const action = actionsIn('Race control');

async function air(id: string | undefined): Promise<void> {
  await runCommand('control.air', { id });
  const graphics = readChannel('graphics');
  if (
    graphics &&
    (graphics.modes.banner === 'off' || graphics.held.includes('banner') || !graphics.bannerKinds.includes('message'))
  ) {
    showMessage('The line is on the timing page, but its banner is switched off.');
  }
}

/** An old line shows its age, so that it is not put on air as news. */
function Words({ from, text, timeMs }: WaitingLine): ReactNode {
  const minutes = useChannelPart('session', (session) => Math.floor((session.timeMs - timeMs) / 60_000)) ?? 0;
  return (
    <span className="control-words" title={text}>
      <span className="hint">
        {from ?? 'Host'}
        {minutes > 0 && `, ${minutes} min ago`}:
      </span>{' '}
      {text}
    </span>
  );
}

function AllLines({ lines, onClose }: { lines: WaitingLine[]; onClose: () => void }): ReactNode {
  return (
    <Dialog title="Lines from race control" className="small" onClose={onClose}>
      <div className="stack">
        {lines.length === 0 && <p className="hint">No line is waiting.</p>}
        {[...lines].reverse().map((line) => (
          <div key={line.id} className="control-line">
            <Words {...line} />
            <Button run={() => air(line.id)}>On air</Button>
            <Button run={() => runCommand('control.discard', { id: line.id })}>Discard</Button>
          </div>
        ))}
        {lines.length > 1 && (
          <div className="row">
            <Button run={() => Promise.all(lines.map(({ id }) => runCommand('control.discard', { id }))).then(onClose)}>
              Discard all
            </Button>
          </div>
        )}
      </div>
    </Dialog>
  );
}

/** The keys name the line that is shown, so that one arriving just then cannot go on air unread. */
export function WaitingLines(): ReactNode {
  const lines = useChannelPart('raceControl', ({ waiting }) => waiting) ?? [];
  const [open, setOpen] = useState(false);
  const newest = lines.at(-1);
  const onAir = action('control.air', "Put race control's line on air", 'Alt+KeyA', () => air(newest?.id));
  const discard = action('control.discard', "Discard race control's line", 'Delete', () =>
    runCommand('control.discard', { id: newest?.id }),
  );
  const list = action('control.lines', "List race control's waiting lines", 'Alt+KeyI', () => setOpen(true));
  useActions([onAir, discard, list]);
  return (
    <div className="control-line" role="group" aria-label="Waiting line">
      {newest ? (
        <>
          <Words {...newest} />
          {lines.length > 1 && <KeyedButton action={list}>+{lines.length - 1}</KeyedButton>}
          <KeyedButton action={onAir}>On air</KeyedButton>
          <KeyedButton action={discard}>Discard</KeyedButton>
        </>
      ) : (
        <span className="control-words hint">Other lines from the host and admins will wait here.</span>
      )}
      {open && <AllLines lines={lines} onClose={() => setOpen(false)} />}
    </div>
  );
}
