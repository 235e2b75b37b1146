import { memo, useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { clamp } from '../../../shared/maths';
import type { CameraPath } from '../../../shared/protocol/paths';
import { selectKey, timeSelectedKey } from '../actions/keys';
import { seek, zoomTimeline } from '../actions/playback';
import { EASING_NAMES } from '../panels/KeyPanel';
import { beginDrag, endDrag } from '../state/history';
import { attempt, compiled, openPath, selectedKey, useEditor } from '../state/store';
import { SITE_PREVIEW_MS } from '../state/subject';
import { percent, Ruler, SpeedGraph } from './graphs';
import { LensReadout, Transport } from './Transport';

const SNAP_MS = 10;
const CLICK_PIXELS = 3;

/** There is always room after the last key for the next. */
const spanOf = (path?: CameraPath): number =>
  path ? Math.max(10_000, compiled(path).durationMs * 1.08 + 2000) : SITE_PREVIEW_MS;

const Keys = memo(function Keys({ path, spanMs }: { path: CameraPath; spanMs: number }): ReactNode {
  const chosen = useEditor((state) => selectedKey(state)?.index);
  const { keyTimesMs, durationMs } = compiled(path);
  return keyTimesMs.map((timeMs, index) => {
    const { easing } = path.keys[index]!;
    const lengthMs = (keyTimesMs[index + 1] ?? durationMs) - timeMs;
    return (
      <div
        key={index}
        className="segment"
        style={{ left: percent(timeMs, spanMs), width: percent(lengthMs, spanMs) }}
        data-easing={easing}
      >
        <span>{easing !== 'smooth' && EASING_NAMES[easing]}</span>
        <button
          type="button"
          data-key={index}
          aria-label={`Key ${index + 1}`}
          aria-pressed={index === chosen}
          tabIndex={index === (chosen ?? 0) ? 0 : -1}
          onClick={({ detail }) => detail === 0 && selectKey(index)}
        />
      </div>
    );
  });
});

/** Keeps itself in view when the timeline is zoomed, except during a drag. */
function Cursor({ spanMs, follow }: { spanMs: number; follow: boolean }): ReactNode {
  const timeMs = useEditor((state) => state.timeMs);
  const zoom = useEditor((state) => state.zoom);
  const cursor = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (follow && zoom > 1) cursor.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [timeMs, zoom, follow]);
  return <div ref={cursor} className="cursor" style={{ left: percent(Math.min(timeMs, spanMs), spanMs) }} />;
}

export function Timeline(): ReactNode {
  const path = useEditor(openPath);
  const zoom = useEditor((state) => state.zoom);
  // The scale holds still during a drag, or moving the last key would move the ruler under it.
  const [held, setHeld] = useState<{ spanMs: number; x: number; keyMs?: number } | null>(null);
  const moved = useRef(false);
  const spanMs = held?.spanMs ?? spanOf(path);
  const snapped = (timeMs: number): number => Math.round(timeMs / SNAP_MS) * SNAP_MS;

  const scrub = ({ currentTarget, clientX }: PointerEvent): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    seek(snapped(clamp((clientX - left) / width, 0, 1) * spanMs));
  };
  const press = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const index = Number((event.target as HTMLElement).dataset.key);
    const keyMs = path && compiled(path).keyTimesMs[index];
    moved.current = false;
    setHeld({ spanMs, x: event.clientX, keyMs });
    if (keyMs === undefined) return scrub(event);
    selectKey(index);
    beginDrag();
  };
  const drag = (event: PointerEvent): void => {
    if (!held) return;
    if (held.keyMs === undefined) return scrub(event);
    const pixels = event.clientX - held.x;
    moved.current ||= Math.abs(pixels) > CLICK_PIXELS;
    const toMs = snapped(held.keyMs + (pixels / event.currentTarget.clientWidth) * spanMs);
    if (moved.current) attempt(() => timeSelectedKey(toMs, event.shiftKey));
  };
  const letGo = (): void => {
    setHeld(null);
    endDrag();
  };

  return (
    <section className="timeline" aria-label="Timeline">
      <Transport />
      <div className="window" onWheel={({ deltaY, shiftKey }) => !shiftKey && zoomTimeline(Math.exp(-deltaY * 0.002))}>
        <div
          className="lanes"
          style={{ width: `${zoom * 100}%` }}
          onPointerDown={press}
          onPointerMove={drag}
          onLostPointerCapture={letGo}
        >
          <Ruler spanMs={spanMs} zoom={zoom} />
          {path && <SpeedGraph path={path} spanMs={spanMs} />}
          <Cursor spanMs={spanMs} follow={!held} />
          {path && <Keys path={path} spanMs={spanMs} />}
        </div>
      </div>
      <footer>
        <span>{path && 'Drag a key to retime it; with Shift, the later keys come too.'}</span>
        <LensReadout />
      </footer>
    </section>
  );
}
