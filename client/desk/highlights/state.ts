import { create } from 'zustand';
import type { Action } from '../keys';

export const GROUP = 'Highlights';

export const useHighlightsOpen = create(() => false);

export const toggleHighlights = (): void => useHighlightsOpen.setState((open) => !open, true);

export const OPEN_HIGHLIGHTS: Action = {
  id: 'highlights.open',
  label: 'Open or close the highlights',
  group: GROUP,
  key: 'Alt+KeyH',
  run: toggleHighlights,
};
