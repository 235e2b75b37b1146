// The pages of the set-up dialog. Each is the `setupPage` of a folder of the desk.
import type { ComponentType } from 'react';
import { setupPage as championship } from '../championship/setupPage';
import { setupPage as crew } from '../crew/setupPage';
import { setupPage as doctor } from '../doctor/setupPage';
import { setupPage as gamePanel } from '../gamePanel/setupPage';
import { setupPage as games } from '../games/setupPage';
import { setupPage as graphics } from '../graphics/setupPage';
import { setupPage as layout } from '../layout/setupPage';
import { setupPage as look } from '../look/setupPage';
import { setupPage as obs } from '../obs/setupPage';
import { setupPage as overlay } from '../overlay/setupPage';
import { setupPage as presets } from '../presets/setupPage';
import { setupPage as recordings } from '../recordings/setupPage';
import { setupPage as relay } from '../relay/setupPage';
import { setupPage as roster } from '../roster/setupPage';
import { setupPage as source } from '../source/setupPage';
import { setupPage as streamDeck } from '../streamDeck/setupPage';
import { setupPage as timing } from '../timingSettings/setupPage';
import { setupPage as track } from '../track/setupPage';

export interface SetupPage {
  title: string;
  Page: ComponentType;
}

/** Under their headings, in the order in which a new user needs them. */
export const SETUP_GROUPS: Record<string, SetupPage[]> = {
  'Get on air': [source, overlay, obs, doctor],
  'The race': [roster, track, timing, championship, recordings],
  'The picture': [graphics, look, layout],
  Controls: [presets, streamDeck, gamePanel],
  'Other PCs': [crew, games, relay],
};
