import type { ReactNode } from 'react';
import { ErrorBoundary } from '../../common/ErrorBoundary';
import { Dialog } from '../shell/Dialog';
import { closeSetup, openSetup, useSetup } from '../shell/state';
import { SETUP_GROUPS } from './pages';

const PAGES = Object.values(SETUP_GROUPS).flatMap((pages) => Object.entries(pages));

export function SetupDialog(): ReactNode {
  const { open, title: wanted } = useSetup();
  const [title, Page] = PAGES.find(([one]) => one === wanted) ?? PAGES[0]!;
  if (!open) return null;
  return (
    <Dialog title="Set-up" className="setup" onClose={closeSetup}>
      <nav aria-label="Set-up pages">
        {Object.entries(SETUP_GROUPS).map(([heading, pages]) => (
          <div key={heading}>
            <h3>{heading}</h3>
            {Object.keys(pages).map((one) => (
              <button
                key={one}
                type="button"
                aria-current={one === title}
                data-focus={one === title || undefined}
                onClick={() => openSetup(one)}
              >
                {one}
              </button>
            ))}
          </div>
        ))}
      </nav>
      <section className="setup-page" aria-label={title} key={title}>
        <ErrorBoundary name={title}>
          <Page />
        </ErrorBoundary>
      </section>
    </Dialog>
  );
}
