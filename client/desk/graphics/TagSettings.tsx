import type { ReactNode } from 'react';
import { MAX_TAG_DELAY_MS, MAX_TAG_HEIGHT_M } from '../../../shared/graphics/catalogue';
import type { TagSettings as Settings } from '../../../shared/protocol/tags';
import { runCommand } from '../../common/commands';
import { Check, DraftNumberField } from '../forms/fields';
import { act } from '../shell/act';

export function TagSettings({ delayMs, heightM, pattern }: Settings): ReactNode {
  return (
    <>
      <h3>Name tags</h3>
      <div className="row">
        <DraftNumberField
          label="Delay (ms)"
          min={0}
          max={MAX_TAG_DELAY_MS}
          value={delayMs}
          save={(ms) => runCommand('graphics.tags', { delayMs: ms })}
        />
        <DraftNumberField
          label="Height over the car (m)"
          min={0}
          max={MAX_TAG_HEIGHT_M}
          step={0.1}
          value={heightM}
          save={(metres) => runCommand('graphics.tags', { heightM: metres })}
        />
        <Check checked={pattern} change={(on) => act('graphics.tags', { pattern: on })}>
          Put the test pattern on air
        </Check>
      </div>
      <p className="hint">
        Follow a car with the trackside cameras and watch OBS. Raise the delay until the pattern changes colour just as
        the picture cuts. The tags have not been tried with the game itself, so check them before you go live.
      </p>
    </>
  );
}
