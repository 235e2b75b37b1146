// The pages of the set-up dialog. Each is the `setupPage` of a folder of the desk.
import type { ComponentType } from 'react';
import { setupPage as championship } from './championship/setupPage';
import { setupPage as crew } from './crew/setupPage';
import { setupPage as doctor } from './doctor/setupPage';
import { setupPage as game } from './game/setupPage';
import { setupPage as graphics } from './graphics/setupPage';
import { setupPage as layout } from './layout/setupPage';
import { setupPage as links } from './links/setupPage';
import { setupPage as look } from './look/setupPage';
import { setupPage as obs } from './obs/setupPage';
import { setupPage as onAir } from './onAir/setupPage';
import { setupPage as panel } from './panel/setupPage';
import { setupPage as presets } from './presets/setupPage';
import { setupPage as recordings } from './recordings/setupPage';
import { setupPage as relay } from './relay/setupPage';
import { setupPage as requests } from './requests/setupPage';
import { setupPage as roster } from './roster/setupPage';
import { setupPage as timing } from './timingSettings/setupPage';
import { setupPage as track } from './track/setupPage';

export interface SetupPage {
  title: string;
  Page: ComponentType;
}

/** Under their headings, in the order in which a new user needs them. */
export const SETUP_GROUPS: Record<string, SetupPage[]> = {
  'Get on air': [game, onAir, obs, doctor],
  'The race': [roster, track, timing, championship, recordings],
  'The picture': [graphics, look, layout],
  Controls: [presets, requests, panel],
  'Other PCs': [crew, links, relay],
};
