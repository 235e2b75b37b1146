// A folder of the desk adds a page to the set-up dialog by exporting `setupPage` from its `setupPage.tsx`.
import type { ComponentType } from 'react';

export interface SetupPage {
  title: string;
  /** Lower comes first. */
  order: number;
  Page: ComponentType;
}

const found = import.meta.glob<SetupPage>('./*/setupPage.tsx', { eager: true, import: 'setupPage' });

export const SETUP_PAGES: SetupPage[] = Object.values(found).sort((a, b) => a.order - b.order);
