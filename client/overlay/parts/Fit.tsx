import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useWords } from '../../common/useWords';

/** The smallest type that survives a stream's compression. */
const LEAST_PX = 20;

function fit(element: HTMLElement): void {
  const { style } = element;
  const overflows = (): boolean => element.scrollWidth > element.clientWidth;
  style.fontSize = '';
  style.letterSpacing = '';
  if (!overflows()) return;
  style.letterSpacing = '0';
  let size = Math.floor(parseFloat(getComputedStyle(element).fontSize));
  while (size > LEAST_PX && overflows()) style.fontSize = `${--size}px`;
}

interface Props {
  children: ReactNode;
  className?: string;
  /** What it says, if `children` is more than a string. It is measured only when that changes. */
  text?: string;
}

/** A phrase that may be longer than its room: it is set tighter, then smaller, and only then cut with an ellipsis. */
export function Fit({ children, className = '', text }: Props): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  const content = text ?? children;
  // Other wording changes the room that its neighbours leave it.
  const words = useWords();
  useLayoutEffect(() => {
    const measure = (): void => void (element.current && fit(element.current));
    measure();
    document.fonts.addEventListener('loadingdone', measure);
    return () => document.fonts.removeEventListener('loadingdone', measure);
  }, [content, words]);
  return (
    <span ref={element} className={`fit ${className}`}>
      {children}
    </span>
  );
}
