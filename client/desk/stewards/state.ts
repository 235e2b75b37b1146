import { useCallback, useEffect, useState } from 'react';
import { create } from 'zustand';
import type { ResultRow, StewardsSheet } from '../../../shared/protocol/results';
import { messageOf } from '../../../shared/refusal';
import { requestJson } from '../../common/commands';
import { actionsIn } from '../keys';
import { openSetup } from '../shell/state';

const REFRESH_MS = 2000;

/** `session` is a kept session's id, or undefined for the one on show. */
export const useStewards = create<{ session: string | undefined; onAir: boolean }>(() => ({
  session: undefined,
  onAir: false,
}));

export function openStewards(session?: string): void {
  useStewards.setState({ session });
  openSetup('Stewards');
}

export const STEWARDS = actionsIn('Desk')('desk.stewards', 'Stewards', 'Alt+KeyJ', () => openStewards());

export const nameOf = (row: ResultRow | undefined): string =>
  row ? [row.number, row.displayName].filter(Boolean).join(' ') : 'A car that is not in the result';

interface Loaded {
  sheet?: StewardsSheet;
  problem?: string;
}

/** A session's incidents, decisions and result. It is read again and again, since others in the crew change it too. */
export function useSheet(session: string | undefined): Loaded & { refresh: () => void } {
  const [loaded, setLoaded] = useState<Loaded>({});
  const [round, setRound] = useState(0);
  const refresh = useCallback(() => setRound((count) => count + 1), []);
  useEffect(() => {
    let wanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    void requestJson<StewardsSheet>(`/api/stewards${session ? `?session=${session}` : ''}`)
      .then(
        (sheet) => wanted && setLoaded({ sheet }),
        // What is being typed is not thrown away for a moment without an answer.
        (error) => wanted && setLoaded(({ sheet }) => ({ sheet, problem: messageOf(error) })),
      )
      .then(() => wanted && (timer = setTimeout(refresh, REFRESH_MS)));
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [session, round, refresh]);
  return { ...loaded, refresh };
}
