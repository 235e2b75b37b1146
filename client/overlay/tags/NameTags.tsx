import { useEffect, useEffectEvent, useLayoutEffect, useRef, type ReactNode } from 'react';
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

export function NameTags(props: GraphicProps): ReactNode {
  const { state, rows, look, sample, onMonitor } = props;
  const obstacles = useObstacles(props);
  const root = useRef<HTMLDivElement>(null);
  const redraw = useRef<() => void>(undefined);
  const elements = useRef(new Map<number, HTMLElement>());

  const paint = useEffectEvent((trail: TagTrail, layout: TagLayout): boolean => {
    const nowMs = performance.now();
    const pictureMs = nowMs - (onMonitor ? gameClock.delayMs : state.tags.delayMs);
    const picture = sample?.tags ?? trail.at(pictureMs) ?? NO_CARS;
    const sizes = new Map<number, Size>();
    for (const [plid, { offsetWidth, offsetHeight }] of elements.current) {
      sizes.set(plid, { width: offsetWidth * look.scale, height: offsetHeight * look.scale });
    }
    const tags = layout.place(picture, sizes, obstacles, nowMs, state.tags.heightM);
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
    const wake = (redraw.current = (): void => void (request ??= requestAnimationFrame(onFrame)));
    const add = (message: TaggedCars | undefined): void => {
      if (message) trail.add(message, performance.now());
      wake();
    };
    add(readChannel('tags'));
    const stop = live ? listen('tags', add) : undefined;
    // A font that comes late changes the widths.
    document.fonts.addEventListener('loadingdone', wake);
    return () => {
      stop?.();
      document.fonts.removeEventListener('loadingdone', wake);
      if (request !== undefined) cancelAnimationFrame(request);
    };
  }, [live]);
  useLayoutEffect(() => redraw.current?.());

  return (
    <div ref={root}>
      {state.tags.pattern && <TestPattern delayMs={state.tags.delayMs} />}
      {rows
        .filter(({ status }) => status !== 'out' && status !== 'garage')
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
