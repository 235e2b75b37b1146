import { useCallback, useEffect, useState } from 'react';
import type { RosterEntry } from '../../../shared/protocol/race';
import { useChannel } from '../../common/channels';
import { requestJson, runCommand } from '../../common/commands';
import { attempt } from '../shell/act';

export type Field = keyof RosterEntry;

/** Rejects with the server's error message. */
export type SaveCell = (userName: string, field: Field, text: string) => Promise<void>;

export function useRoster(): { roster: RosterEntry[] | undefined; canUndo: boolean; saveCell: SaveCell } {
  const state = useChannel('roster');
  const [roster, setRoster] = useState<RosterEntry[]>();

  useEffect(() => {
    let wanted = state !== undefined;
    const load = async (): Promise<void> => {
      const entries = await requestJson<RosterEntry[]>('/api/roster.json');
      if (wanted) setRoster(entries);
    };
    if (wanted) void attempt(load);
    return () => void (wanted = false);
  }, [state]);

  const saveCell = useCallback<SaveCell>(async (userName, field, text) => {
    const saved = await runCommand('roster.set', { userName, cells: { [field]: text } });
    // The answer comes before the whole roster does, and the old text must not show in between.
    setRoster((entries) => entries?.map((entry) => (entry.userName === userName ? saved : entry)));
  }, []);

  return { roster, canUndo: state?.canUndo ?? false, saveCell };
}
