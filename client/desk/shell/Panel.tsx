import type { ReactNode } from 'react';
import { ErrorBoundary } from '../../common/ErrorBoundary';

interface Props {
  title: string;
  className: string;
  /** Beside the title. */
  tools?: ReactNode;
  children: ReactNode;
}

export function Panel({ title, className, tools, children }: Props): ReactNode {
  return (
    <section className={`desk-panel ${className}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      <ErrorBoundary name={title}>{children}</ErrorBoundary>
    </section>
  );
}
