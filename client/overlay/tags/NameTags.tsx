import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { TaggedCars } from '../../../shared/protocol/tags';
import { listen, readChannel } from '../../common/channels';
import { gameClock, watchCars } from '../../common/motion';
import type { GraphicProps } from '../graphicProps';
import { Entry } from '../parts/Car';
import { TagLayout, type PlacedTag, type Size } from './tagLayout';
import { TagTrail } from './tagTrail';
import { drawPattern, TestPattern } from './TestPattern';
import { useObstacles } from './useObstacles';
import './tags.css';

const NO_CARS: TaggedCars = { atMs: 0, cuts: -1, cars: [] };

/** Only a tag that can be seen has `data-plid`. The others wait in the page, so that their widths are known. */
function draw(element: HTMLElement, tag: PlacedTag | undefined, scale: number): void {
  if (!tag) return element.removeAttribute('data-plid');
  element.dataset.plid ??= String(tag.plid);
  element.style.transform = `translate(${tag.x.toFixed(1)}px, ${tag.y.toFixed(1)}px) scale(${scale})`;
  element.style.opacity = tag.opacity.toFixed(2);
}

const sizeOf = ({ offsetWidth, offsetHeight }: HTMLElement, scale: number): Size => ({
  width: offsetWidth * scale,
  height: offsetHeight * scale,
});

export function NameTags(props: GraphicProps): ReactNode {
  const { state, rows, look, sample, onMonitor } = props;
  const obstacles = useObstacles(props);
  const root = useRef<HTMLDivElement>(null);
  const redraw = useRef<() => void>(undefined);
  const elements = useRef(new Map<number, HTMLElement>());
  /** Measured once after each change to the page, and not in every frame. */
  const sizes = useRef<Map<number, Size>>(undefined);
  /** Only the cars that have lately been in the picture need a tag in the page. */
  const [seen, setSeen] = useState<readonly number[]>([]);
  const plids = sample?.tags.cars.map(({ plid }) => plid) ?? seen;

  const paint = useEffectEvent((trail: TagTrail, layout: TagLayout): boolean => {
    const nowMs = performance.now();
    const pictureMs = nowMs - (onMonitor ? gameClock.delayMs : state.tags.delayMs);
    const picture = sample?.tags ?? trail.at(pictureMs) ?? NO_CARS;
    sizes.current ??= new Map([...elements.current].map(([plid, element]) => [plid, sizeOf(element, look.scale)]));
    const tags = layout.place(picture, sizes.current, obstacles, nowMs, state.tags.heightM);
    for (const [plid, element] of elements.current)
      draw(
        element,
        tags.find((tag) => tag.plid === plid),
        look.scale,
      );
    if (state.tags.pattern && root.current) drawPattern(root.current, picture);
    return layout.settling || trail.movesAfter(pictureMs);
  });

  // The monitor draws in the past, by as much as the cars' clock runs behind.
  useEffect(() => (onMonitor ? watchCars() : undefined), [onMonitor]);

  const live = !sample;
  useEffect(() => {
    const trail = new TagTrail();
    const layout = new TagLayout();
    let request: number | undefined;
    const onFrame = (): void => {
      request = paint(trail, layout) ? requestAnimationFrame(onFrame) : undefined;
    };
    const wake = (): void => void (request ??= requestAnimationFrame(onFrame));
    const remeasure = (redraw.current = (): void => {
      sizes.current = undefined;
      wake();
    });
    let inPage: readonly number[] = [];
    const add = (message: TaggedCars | undefined): void => {
      if (message) trail.add(message, performance.now());
      // At once, so that the tags of a new shot are there for its first frame.
      if (message?.cars.some(({ plid }) => !inPage.includes(plid))) flushSync(() => setSeen((inPage = trail.plids)));
      wake();
    };
    // React cannot be flushed from inside an effect.
    queueMicrotask(() => add(readChannel('tags')));
    const stop = live ? listen('tags', add) : undefined;
    // A font that comes late changes the widths.
    document.fonts.addEventListener('loadingdone', remeasure);
    return () => {
      stop?.();
      document.fonts.removeEventListener('loadingdone', remeasure);
      if (request !== undefined) cancelAnimationFrame(request);
    };
  }, [live]);
  useLayoutEffect(() => redraw.current?.());

  return (
    <div ref={root}>
      {state.tags.pattern && <TestPattern delayMs={state.tags.delayMs} />}
      {rows
        .filter(({ plid, status }) => plids.includes(plid) && status !== 'out' && status !== 'garage')
        .map((row) => (
          <div
            key={row.id}
            className="tag"
            ref={(element) => {
              if (element) elements.current.set(row.plid, element);
              return () => void elements.current.delete(row.plid);
            }}
          >
            <div className={row.id === state.subject ? 'panel line on-air' : 'panel line'}>
              <Entry row={row} look={look} />
            </div>
          </div>
        ))}
    </div>
  );
}
