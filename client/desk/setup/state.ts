import { create } from 'zustand';

export const useSetup = create(() => ({ open: false, title: '' }));

/** Opens the set-up dialog at the page with this title, or where it was last. */
export const openSetup = (title = useSetup.getState().title): void => useSetup.setState({ open: true, title });
export const closeSetup = (): void => useSetup.setState({ open: false });
