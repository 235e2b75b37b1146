import { useEffect, useRef, useState, type ReactNode } from 'react';
import { CATALOGUE, PLACED, type Graphic } from '../../../shared/graphics/catalogue';
import {
  DEFAULT_TOWER_ROWS,
  overlap,
  roomOf,
  SAFE_AREA,
  showTogether,
  type Box,
  type Placement,
} from '../../../shared/graphics/layout';
import type { Look } from '../../../shared/protocol/look';
import { useChannel, useChannelPart } from '../../common/channels';
import { DraftNumberField, Waiting } from '../forms/fields';
import { Preview } from '../look/Preview';
import { boxStyle, Handle } from './Handle';
import { keptInside } from './snap';
import { useLayoutDraft } from './useLayoutDraft';
import './layout.css';

function LayoutEditor({ look }: { look: Look }): ReactNode {
  const towerRows = useChannelPart('graphics', (state) => state.tower.rows) ?? DEFAULT_TOWER_ROWS;
  const { layout, hold, release, commit, undo } = useLayoutDraft(look.layout);
  const [selected, setSelected] = useState<Graphic>('tower');
  const frame = useRef<HTMLIFrameElement>(null);

  useEffect(() => frame.current?.contentWindow?.postMessage({ layout }, location.origin), [layout]);

  const boxOf = (name: Graphic): Box => roomOf(name, { scale: look.scale, layout }, towerRows);
  const placement = (name: Graphic, { x, y }: Box): Placement => ({ x, y, scale: layout[name]?.scale ?? 1 });
  const clashesOf = (name: Graphic): Graphic[] =>
    PLACED.filter((other) => other !== name && showTogether(name, other) && overlap(boxOf(name), boxOf(other)));
  const clashes = PLACED.filter((name) => clashesOf(name).length > 0);
  const moved = PLACED.filter((name) => layout[name]);
  const box = boxOf(selected);
  const size = layout[selected]?.scale ?? 1;

  function place(change: Partial<Box>, scale = size): void {
    if (!(scale >= 0.5 && scale <= 2)) throw new Error('The size can be from 50 to 200%.');
    const { x, y } = keptInside({
      ...box,
      width: (box.width * scale) / size,
      height: (box.height * scale) / size,
      ...change,
    });
    commit([[selected, { x, y, scale }]]);
  }

  return (
    <div
      className="layout-editor"
      onKeyDown={(event) => event.key === 'z' && (event.ctrlKey || event.metaKey) && undo?.()}
    >
      <Preview frame={frame}>
        {(showing) => (
          <>
            <div className="layout-safe" style={boxStyle(SAFE_AREA)} />
            {showing.map((name) => (
              <Handle
                key={name}
                title={CATALOGUE[name].title}
                box={boxOf(name)}
                others={showing.filter((other) => other !== name).map(boxOf)}
                selected={name === selected}
                clashes={clashesOf(name).some((other) => showing.includes(other))}
                onSelect={() => setSelected(name)}
                onMove={(to) => hold(name, placement(name, to))}
                onDrop={() => commit([[name, placement(name, boxOf(name))]])}
                onCancel={release}
              />
            ))}
          </>
        )}
      </Preview>
      <div key={selected} className="stack">
        <b>{CATALOGUE[selected].title}</b>
        <DraftNumberField label="From the left" value={Math.round(box.x)} save={(x) => place({ x })} />
        <DraftNumberField label="From the top" value={Math.round(box.y)} save={(y) => place({ y })} />
        <DraftNumberField
          label="Size (%)"
          step={5}
          value={Math.round(size * 100)}
          save={(percent) => place({}, percent / 100)}
        />
        <button type="button" disabled={!layout[selected]} onClick={() => commit([[selected, null]])}>
          Put it back
        </button>
        <button type="button" disabled={moved.length === 0} onClick={() => commit(moved.map((name) => [name, null]))}>
          Put all back
        </button>
        <button type="button" disabled={!undo} onClick={undo}>
          Undo <kbd>Ctrl+Z</kbd>
        </button>
        <p className="hint">
          Drag a graphic, or use the arrow keys (Shift for long steps). Alt stops it snapping. It moves on air when you
          let go.
        </p>
        {clashes.length > 0 && (
          <p className="problem" role="status">
            These overlap: {clashes.map((name) => CATALOGUE[name].title).join(', ')}. Two on Auto take turns.
          </p>
        )}
      </div>
    </div>
  );
}

export function LayoutPage(): ReactNode {
  const look = useChannel('look');
  const profile = useChannelPart('looks', (looks) => looks.active);
  return look && profile !== undefined ? <LayoutEditor key={profile} look={look} /> : <Waiting />;
}
