import type { ReactNode } from 'react';
import { MAX_MOVE_MS } from '../../../shared/mixer/terms';
import { useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ActionButton, actionsIn } from '../keys';
import { showMessage } from '../shell/act';

const MOVE_TIMES_MS = [250, 500, 1000, 1500, 2000, 3000, 4000, 5000, 8000, 10_000, 15_000, 20_000, 30_000, MAX_MOVE_MS];

const action = actionsIn('Take');

async function storePosition(): Promise<void> {
  const { name } = await runCommand('position.save', {});
  await runCommand('mixer.preview', { camera: { kind: 'position', name } });
  showMessage(`The game's camera is stored as “${name}”, and is in preview.`);
}

const CUT = action('mixer.cut', 'Cut to the preview', 'Space', () => runCommand('mixer.take', { move: false }));
const MOVE = action('mixer.move', 'Move to the preview', 'Enter', () => runCommand('mixer.take', { move: true }));
const BACK = action('mixer.back', 'Cut back to the shot before', 'KeyX', () => runCommand('mixer.back', {}));
const RELEASE = action('mixer.release', 'Hand the camera back to the game', 'Shift+KeyX', () =>
  runCommand('camera.release', {}),
);
const STORE = action('mixer.store', "Store the game's camera as a position", 'KeyN', storePosition);

export function Transition(): ReactNode {
  const moveMs = useChannelPart('mixer', (mixer) => mixer.moveMs) ?? 0;
  const setTime = (next = moveMs): Promise<void> => runCommand('mixer.moveTime', { moveMs: next });
  const shorter = action('mixer.shorter', 'Shorter move', 'Minus', () =>
    setTime(MOVE_TIMES_MS.findLast((ms) => ms < moveMs)),
  );
  const longer = action('mixer.longer', 'Longer move', 'Equal', () => setTime(MOVE_TIMES_MS.find((ms) => ms > moveMs)));
  return (
    <div className="transition" role="group" aria-label="Take">
      <ActionButton action={CUT} className="take cut">
        <b>Cut</b>
      </ActionButton>
      <ActionButton action={MOVE} className="take move">
        <b>Move</b>
      </ActionButton>
      <div className="move-time">
        <ActionButton action={shorter} aria-label={shorter.label}>
          ‹
        </ActionButton>
        <output aria-label="Length of a move">{moveMs / 1000} s</output>
        <ActionButton action={longer} aria-label={longer.label}>
          ›
        </ActionButton>
      </div>
      <ActionButton action={BACK}>Back</ActionButton>
      <ActionButton action={STORE}>Store view</ActionButton>
      <ActionButton action={RELEASE}>Release</ActionButton>
    </div>
  );
}
