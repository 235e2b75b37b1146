import { useLayoutEffect, useRef, type ReactNode } from 'react';

const TIMING = { duration: 500, easing: 'cubic-bezier(0.3, 0, 0.1, 1)' };

/**
 * One row of a list, which slides when its `y` changes. The rows stay in reading order in the page; a CSS transition
 * would be lost when React moves one, so the slide is started from here.
 */
export function Sliding({ y, children }: { y: number; children: ReactNode }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const last = useRef<{ y: number; slide?: Animation }>(undefined);

  useLayoutEffect(() => {
    const row = element.current;
    const before = last.current;
    if (!row || before?.y === y) return;
    if (!before) {
      row.animate({ opacity: [0, 1] }, TIMING);
      last.current = { y };
      return;
    }
    const from = before.slide?.playState === 'running' ? getComputedStyle(row).transform : `translateY(${before.y}px)`;
    before.slide?.cancel();
    // The car that gains passes in front.
    row.style.zIndex = y < before.y ? '1' : '0';
    last.current = { y, slide: row.animate({ transform: [from, `translateY(${y}px)`] }, TIMING) };
  }, [y]);

  return (
    <div ref={element} className="sliding" style={{ transform: `translateY(${y}px)` }}>
      {children}
    </div>
  );
}
