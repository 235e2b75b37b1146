import { create } from 'zustand';
import { useChannelPart } from '../../common/channels';
import { useHighlightsOpen } from '../highlights/state';
import { usePreferences } from '../shell/state';

/** In a lower window than this, the programme monitor is too small to read the overlay on. */
const TALL_WINDOW = 880;

const useChoice = create<boolean | undefined>(() => undefined);

export const setLargeProgramme = (large: boolean): void => useChoice.setState(large, true);

/** Whether the programme monitor takes the room of the map and the tabs. It does so by itself for a newcomer. */
export function useLargeProgramme(): boolean {
  const { monitors, welcome } = usePreferences();
  const demo = useChannelPart('link', (link) => link.demo) === true;
  const covered = useHighlightsOpen();
  return (useChoice() ?? (welcome && demo && innerHeight < TALL_WINDOW)) && monitors && !covered;
}
