import { create } from 'zustand';
import { persist } from 'zustand/middleware';

/** Settings kept in this browser and not on the server, since a second desk may have a weaker GPU. */
export const usePreferences = create(
  persist(() => ({ monitors: true, obsPicture: true, overlay: true, welcome: true }), { name: 'gantry.desk' }),
);

export const useSetup = create(() => ({ open: false, title: '' }));

/** Opens the set-up dialog at the page with this title, or where it was last. */
export const openSetup = (title = useSetup.getState().title): void => useSetup.setState({ open: true, title });
export const closeSetup = (): void => useSetup.setState({ open: false });
