import { useEffect, useState, type CSSProperties, type ReactNode } from 'react';
import { ErrorBoundary } from '../../common/ErrorBoundary';

/** As `.graphic[data-leaving]` in base.css. */
export const LEAVE_MS = 350;

interface Props {
  name: string;
  /** Keeps it from coming on. It does not take it off. */
  waiting: boolean;
  style: CSSProperties;
  children: ReactNode;
}

/** Animates a graphic in and out. On its way out it keeps what it last showed; off air it is not in the page. */
export function Reveal({ name, waiting, style, children }: Props): ReactNode {
  const [kept, setKept] = useState(waiting ? null : children);
  if (children !== null && children !== kept && (kept !== null || !waiting)) setKept(children);
  const leaving = children === null && kept !== null;

  useEffect(() => {
    if (!leaving) return;
    const timer = setTimeout(() => setKept(null), LEAVE_MS);
    return () => clearTimeout(timer);
  }, [leaving]);

  if (kept === null) return null;
  return (
    <section className="place" data-graphic={name} style={style}>
      <div className={`graphic ${name}`} data-leaving={leaving || undefined}>
        <ErrorBoundary>{kept}</ErrorBoundary>
      </div>
    </section>
  );
}
