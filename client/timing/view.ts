import { create } from 'zustand';

export const TABS = { board: 'Timing', laps: 'Lap chart', gaps: 'Gap chart', events: 'Events' };
export type Tab = keyof typeof TABS;

interface View {
  tab: Tab;
  /** The one class that is shown; null is all. */
  className: string | null;
  /** The car whose details are open. */
  carId: string | null;
}

export const useView = create<View>(() => ({ tab: 'board', className: null, carId: null }));

export const selectCar = (carId: string | null): void => useView.setState({ carId });
