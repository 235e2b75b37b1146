import { create } from 'zustand';
import { persist } from 'zustand/middleware';

/** What belongs to this browser rather than to the broadcast: a second desk may have a weaker GPU. */
export const usePreferences = create(
  persist(() => ({ monitors: true, obsPicture: true, welcome: true }), { name: 'gantry.desk' }),
);
