import { useEffect, useId, useReducer, type ReactNode } from 'react';
import type { Corner } from '../../../shared/protocol/corners';
import { MAX_CORNER_NAME } from '../../../shared/track/corners';
import { useChannel } from '../../common/channels';
import { moveCornerAlong, renameCorner, resetCorners, selectCorner } from '../actions/corners';
import { frameSelection } from '../actions/view';
import { useEditor } from '../state/store';
import { allCorners, trackScene } from '../state/subject';
import { ActionButton, Button } from './buttons';
import { NumberField, TextField } from './fields';

function useCorners(): { corners: readonly Corner[]; selected: Corner | undefined } {
  useChannel('corners');
  useEditor((state) => state.corners);
  const [, lineChanged] = useReducer((count: number) => count + 1, 0);
  useEffect(() => trackScene.changed.on(lineChanged), []);
  const number = useEditor(({ selection }) => (selection?.kind === 'corner' ? selection.number : undefined));
  const corners = allCorners();
  return { corners, selected: corners.find((corner) => corner.number === number) };
}

export function CornerList(): ReactNode {
  const { corners, selected } = useCorners();
  const edited = useEditor((state) => state.corners !== null);
  const show = (number: number): void => {
    selectCorner(number);
    frameSelection();
  };
  return (
    <>
      <ul aria-label="Corners">
        {corners.map(({ number, name, alongM }) => (
          <li key={number}>
            <Button run={() => show(number)} aria-pressed={number === selected?.number} title={name || undefined}>
              <span>{name ? `${number} ${name}` : `Turn ${number}`}</span> <small>{alongM.toFixed(0)}&nbsp;m</small>
            </Button>
          </li>
        ))}
        {corners.length === 0 && (
          <li className="advice">
            {trackScene.track.course
              ? 'This track has no corners.'
              : 'Corners are found as soon as the track is known.'}
          </li>
        )}
      </ul>
      <Button run={resetCorners} disabled={!edited}>
        Find them afresh
      </Button>
    </>
  );
}

export function CornerPanel(): ReactNode {
  const { selected } = useCorners();
  const id = useId();
  if (!selected)
    return <p className="advice">Click a corner to name or move it, or double-click the road to add one.</p>;
  return (
    <section aria-label="Corner">
      <h2>Turn {selected.number}</h2>
      <div className="field">
        <label htmlFor={id}>Name</label>
        <TextField
          id={id}
          name="corner"
          value={selected.name}
          placeholder={`Turn ${selected.number}`}
          maxLength={MAX_CORNER_NAME}
          commit={renameCorner}
        />
      </div>
      <NumberField
        label="At"
        unit="m from the line"
        value={Math.round(selected.alongM)}
        range={[0, Math.floor(trackScene.track.course?.lengthM ?? 0)]}
        step={5}
        set={moveCornerAlong}
      />
      <div className="buttons three">
        <ActionButton action="rename">Rename</ActionButton>
        <ActionButton action="replace">To view</ActionButton>
        <ActionButton action="remove">Delete</ActionButton>
      </div>
      <p className="advice">
        Events use the name in place of the number. Corners stay on the line, and are numbered in order from the finish.
      </p>
    </section>
  );
}
