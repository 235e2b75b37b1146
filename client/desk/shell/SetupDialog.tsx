import { Suspense, type ReactNode } from 'react';
import { SETUP_PAGES } from '../slots';
import { Dialog } from './Dialog';
import { Guard } from './Guard';
import { closeSetup, openSetup, useSetup } from './setup';

export function SetupDialog(): ReactNode {
  const { open, title } = useSetup();
  const page = SETUP_PAGES.find((one) => one.title === title) ?? SETUP_PAGES[0];
  if (!open || !page) return null;
  return (
    <Dialog title="Set-up" className="setup" onClose={closeSetup}>
      <nav aria-label="Set-up pages">
        {SETUP_PAGES.map((one) => (
          <button
            key={one.title}
            type="button"
            aria-current={one === page}
            data-focus={one === page || undefined}
            onClick={() => openSetup(one.title)}
          >
            {one.title}
          </button>
        ))}
      </nav>
      <section className="setup-page" aria-label={page.title} key={page.title}>
        <Guard name={page.title}>
          <Suspense>
            <page.Page />
          </Suspense>
        </Guard>
      </section>
    </Dialog>
  );
}
