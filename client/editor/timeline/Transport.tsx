import type { ReactNode } from 'react';
import { MAX_PATH_MS } from '../../../shared/path/limits';
import { seek } from '../actions/playback';
import { ActionButton } from '../panels/buttons';
import { NumberField } from '../panels/fields';
import { openPath, useEditor } from '../state/store';
import { lensPose } from '../state/subject';

/** Never "-0.00". */
const fixed = (value: number, decimals: number): string => Number(value.toFixed(decimals)).toFixed(decimals);

function Playhead(): ReactNode {
  const timeMs = useEditor((state) => state.timeMs);
  return (
    <NumberField
      label="Playhead"
      unit="s"
      step={0.1}
      range={[0, MAX_PATH_MS / 1000]}
      value={timeMs / 1000}
      set={(seconds) => seek(seconds * 1000)}
    />
  );
}

export function LensReadout(): ReactNode {
  useEditor();
  const pose = lensPose();
  if (!pose) return null;
  const { position, heading, pitch, roll, fov } = pose;
  const metres = [position.x, position.y, position.z].map((value) => fixed(value, 3));
  const [turn, tilt, bank, width] = [heading, pitch, roll, fov].map((value) => `${fixed(value, 2)}°`);
  return (
    <output aria-label="Lens" aria-live="off">
      {`${metres.join(', ')} m · heading ${turn} · pitch ${tilt} · roll ${bank} · FOV ${width}`}
    </output>
  );
}

export function Transport(): ReactNode {
  const path = useEditor(openPath);
  const playing = useEditor((state) => state.playing);
  return (
    <div className="toolbar">
      <ActionButton action="previous" aria-label="Previous">
        ‹
      </ActionButton>
      <ActionButton action="preview" className="preview">
        {playing ? 'Pause' : 'Preview'}
      </ActionButton>
      <ActionButton action="next" aria-label="Next">
        ›
      </ActionButton>
      <Playhead />
      <hr />
      <ActionButton action="loop" disabled={!path} aria-pressed={path?.loop ?? false} />
      <ActionButton action="steady" disabled={!path} aria-pressed={path?.constantSpeed ?? false} />
      <hr />
      <ActionButton action="zoomOut">Zoom out</ActionButton>
      <ActionButton action="zoomIn">Zoom in</ActionButton>
    </div>
  );
}
