import type { ReactNode } from 'react';
import { Dialog } from '../shell/Dialog';
import { Guard } from '../shell/Guard';
import { SETUP_GROUPS } from './pages';
import { closeSetup, openSetup, useSetup } from './state';

const PAGES = Object.values(SETUP_GROUPS).flat();

export function SetupDialog(): ReactNode {
  const { open, title } = useSetup();
  const page = PAGES.find((one) => one.title === title) ?? PAGES[0];
  if (!open || !page) return null;
  return (
    <Dialog title="Set-up" className="setup" onClose={closeSetup}>
      <nav aria-label="Set-up pages">
        {Object.entries(SETUP_GROUPS).map(([heading, pages]) => (
          <div key={heading}>
            <h3>{heading}</h3>
            {pages.map((one) => (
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
          </div>
        ))}
      </nav>
      <section className="setup-page" aria-label={page.title} key={page.title}>
        <Guard name={page.title}>
          <page.Page />
        </Guard>
      </section>
    </Dialog>
  );
}
