import { useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import { clamp } from '../../shared/maths';
import type { TimingRow } from '../../shared/protocol/race';

export const TABS = ['board', 'laps', 'gaps', 'events', 'results', 'season'] as const;
type Tab = (typeof TABS)[number];

interface View {
  tab: Tab;
  /** The one class that is shown; null is all. */
  className: string | null;
  /** The car whose details are open. */
  carId: string | null;
}

export const useView = create<View>(() => ({ tab: 'board', className: null, carId: null }));

export const selectCar = (carId: string | null): void => useView.setState({ carId });

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };

export function useKeys(rows: TimingRow[], classes: { name: string }[]): void {
  const classNames = classes.map(({ name }) => name);
  const press = useEffectEvent((event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { carId, className } = useView.getState();
    // By position as well as by character: a French keyboard's top row prints no digits, and a Russian one has no C.
    const digit = /^Digit(\d)$/.exec(event.code)?.[1] ?? event.key;
    const tab = TABS[Number(digit) - 1];
    const step = STEPS[event.key];
    // A list that has the focus scrolls by these keys.
    const scrolling = (event.target as HTMLElement).classList.contains('scrolls');
    if (tab) useView.setState({ tab });
    else if (event.key === 'Escape') selectCar(null);
    else if ((event.code === 'KeyC' || event.key.toLowerCase() === 'c') && classNames.length > 1) {
      useView.setState({ className: classNames[className === null ? 0 : classNames.indexOf(className) + 1] ?? null });
    } else if (step && !scrolling) {
      event.preventDefault();
      selectCar(rows[clamp(rows.findIndex(({ id }) => id === carId) + step, 0, rows.length - 1)]?.id ?? null);
    }
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => press(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
