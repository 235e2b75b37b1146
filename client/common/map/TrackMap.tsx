import { useEffect, useEffectEvent, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import type { FrameCar } from '../../../shared/carsFrame';
import type { Corner } from '../../../shared/protocol/corners';
import { animateCars } from '../motion';
import { DotCanvas, type Dot } from './dotCanvas';
import { fit, NO_BOUNDS, widen } from './projection';
import { Road, type MapSizes, type Outline } from './Road';
import './trackMap.css';

interface Props {
  /** Without one, the map frames wherever cars have been. */
  outline: Outline | null;
  corners: readonly Corner[] | undefined;
  /** Later ones lie on top. */
  dots: readonly Dot[];
  sizes: MapSizes;
  /** In place of the live cars. */
  cars?: readonly FrameCar[];
  /** The least time between two pictures. By default there is one for each frame of the display. */
  everyMs?: number;
  /** Anything that changes when the page's colours or scale do. */
  look?: unknown;
  label?: string;
  onPick?: (plid: number, event: MouseEvent) => void;
}

/** The track from above, with its corners and cars. It fills its parent, and draws nothing while no car moves. */
export function TrackMap({ outline, corners, dots, sizes, cars, everyMs, look, label, onPick }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const view = useRef<{ canvas: DotCanvas; redraw: () => void }>(null);
  const driven = useRef(NO_BOUNDS);
  const [{ width, height }, setSize] = useState({ width: 0, height: 0 });
  const project = useMemo(
    () => outline && fit(widen(NO_BOUNDS, outline.nodes), width, height, sizes.margin),
    [outline, width, height, sizes],
  );

  const paint = useEffectEvent((live: readonly FrameCar[]): void => {
    driven.current = project ? NO_BOUNDS : widen(driven.current, live);
    view.current?.canvas.paint(cars ?? live, project ?? fit(driven.current, width, height, sizes.margin));
  });

  useEffect(() => {
    const element = canvas.current!;
    const dotCanvas = new DotCanvas(element);
    const { redraw, stop } = animateCars((live) => paint(live), everyMs);
    view.current = { canvas: dotCanvas, redraw };
    const restyle = (): void => {
      dotCanvas.restyle();
      redraw();
    };
    const observer = new ResizeObserver(() => {
      setSize({ width: element.clientWidth, height: element.clientHeight });
      restyle();
    });
    observer.observe(element);
    addEventListener('resize', restyle);
    document.fonts.addEventListener('loadingdone', restyle);
    return () => {
      stop();
      observer.disconnect();
      removeEventListener('resize', restyle);
      document.fonts.removeEventListener('loadingdone', restyle);
    };
  }, [everyMs]);
  useEffect(() => view.current?.canvas.restyle(), [look]);
  useEffect(() => {
    view.current?.canvas.setDots(dots);
    view.current?.redraw();
  }, [dots, project, width, height, cars, look, everyMs]);

  function pick(event: MouseEvent): void {
    const plid = view.current?.canvas.plidAt({ x: event.nativeEvent.offsetX, y: event.nativeEvent.offsetY });
    if (plid !== undefined) onPick?.(plid, event);
  }

  return (
    <div className="track-map">
      {outline && project && width > 0 && <Road {...{ outline, corners, project, width, height, sizes }} />}
      <canvas ref={canvas} role={label && 'img'} aria-label={label} onClick={onPick && pick} />
    </div>
  );
}
