import type { ReactNode } from 'react';
import { useChannelPart } from '../../common/channels';
import { act } from '../shell/act';

/** For a kept race. Once it is in the season, this says which round it is. */
export function AddRoundButton({ id, of }: { id: string; of: string }): ReactNode {
  const round = useChannelPart('season', ({ rounds }) => rounds.findIndex((other) => other.id === id) + 1);
  if (round) return <span className="hint">Round {round}</span>;
  return (
    <button
      type="button"
      aria-label={`Add to season: ${of}`}
      onClick={() => void act('championship.addRound', { session: id })}
    >
      Add to season
    </button>
  );
}
