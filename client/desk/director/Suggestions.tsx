import type { ReactNode } from 'react';
import type { Suggestion } from '../../../shared/protocol/director';
import { actionsIn, Key, useActions } from '../keys';
import { act } from '../shell/act';

const action = actionsIn('Director');
const KEYS = ['KeyA', 'KeyS', 'KeyD', 'KeyF'];

export function Suggestions({ manual, suggestions }: { manual: boolean; suggestions: Suggestion[] }): ReactNode {
  // The car is sent as well as the rank, since the server's list may have changed by now.
  const take = (index: number): Promise<boolean> =>
    act('director.suggestion', { rank: index + 1, plid: suggestions[index]?.plid });
  useActions(
    KEYS.map((key, index) =>
      action(`director.suggestion${index + 1}`, `Cut to suggestion ${index + 1}`, key, () => take(index)),
    ),
  );
  if (manual)
    return (
      <p className="empty">You make every cut. Choose Assisted for suggestions, or Auto to have them made for you.</p>
    );
  if (suggestions.length === 0) return <p className="empty">Suggestions appear once cars are on the track.</p>;
  return (
    <ol className="panel-list suggestions" aria-label="Suggestions" tabIndex={-1}>
      {suggestions.map(({ name, reason }, index) => (
        <li key={index}>
          <button type="button" tabIndex={-1} title={reason} onClick={() => void take(index)}>
            <Key action={`director.suggestion${index + 1}`} />
            <b className="car-name">{name}</b>
            <small>{reason}</small>
          </button>
        </li>
      ))}
    </ol>
  );
}
