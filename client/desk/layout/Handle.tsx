import { useRef, type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { CANVAS, type Box } from '../../../shared/graphics/layout';
import { keptInside, snapped } from './snap';

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** A press that moves less than this, in pixels of the screen, only selects. */
const SLOP = 3;

export const boxStyle = ({ x, y, width, height }: Box): CSSProperties => ({
  left: `${(x / CANVAS.width) * 100}%`,
  top: `${(y / CANVAS.height) * 100}%`,
  width: `${(width / CANVAS.width) * 100}%`,
  height: `${(height / CANVAS.height) * 100}%`,
});

interface Props {
  title: string;
  box: Box;
  others: Box[];
  selected: boolean;
  clashes: boolean;
  onSelect: () => void;
  onMove: (to: Box) => void;
  onDrop: () => void;
  onCancel: () => void;
}

/** The outline by which one graphic is dragged, or moved with the arrow keys. */
export function Handle({
  title,
  box,
  others,
  selected,
  clashes,
  onSelect,
  onMove,
  onDrop,
  onCancel,
}: Props): ReactNode {
  const drag = useRef<{ x: number; y: number; from: Box }>(undefined);
  const moved = useRef(false);

  function move(to: Box): void {
    moved.current = true;
    onMove(keptInside(to));
  }

  function end(done: () => void): void {
    if (moved.current) done();
    moved.current = false;
    drag.current = undefined;
  }

  function onPointerMove(event: PointerEvent<HTMLElement>): void {
    if (!drag.current) return;
    const { x, y, from } = drag.current;
    if (!moved.current && Math.hypot(event.clientX - x, event.clientY - y) < SLOP) return;
    const scale = CANVAS.width / (event.currentTarget.parentElement?.clientWidth ?? CANVAS.width);
    const to = { ...from, x: from.x + (event.clientX - x) * scale, y: from.y + (event.clientY - y) * scale };
    move(event.altKey ? to : snapped(to, others));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [across, down] = ARROWS[event.key] ?? [];
    if (across === undefined || down === undefined) return;
    event.preventDefault();
    const step = event.shiftKey ? 20 : 2;
    move({ ...box, x: box.x + across * step, y: box.y + down * step });
  }

  return (
    <button
      type="button"
      className="layout-handle"
      style={boxStyle(box)}
      aria-label={`Move ${title}`}
      aria-pressed={selected}
      data-clashes={clashes || undefined}
      onFocus={onSelect}
      onBlur={() => end(onDrop)}
      onKeyDown={onKeyDown}
      onKeyUp={({ key }) => key in ARROWS && end(onDrop)}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.focus();
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { x: event.clientX, y: event.clientY, from: box };
      }}
      onPointerMove={onPointerMove}
      onPointerUp={() => end(onDrop)}
      onPointerCancel={() => end(onCancel)}
    >
      <span>{title}</span>
    </button>
  );
}
