import { useEffect, useId, useState, type ReactNode } from 'react';
import { requestJson } from '../../common/commands';
import { Form } from '../forms/fields';
import { act } from '../shell/act';
import { Dialog } from '../shell/Dialog';

const MAX_LISTED = 8;

export function LoadDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [name, setName] = useState('');
  const [known, setKnown] = useState<string[]>([]);
  const [loading, setLoading] = useState(false);
  const hint = useId();
  useEffect(() => {
    // The list is only a help: without it the name is typed.
    requestJson<string[]>('/api/replays').then(setKnown, () => undefined);
  }, []);

  async function load(chosen: string): Promise<void> {
    setLoading(true);
    if (await act('replay.load', { name: chosen })) onClose();
    setLoading(false);
  }

  const matches = known.filter((other) => other.toLowerCase().includes(name.trim().toLowerCase()));
  return (
    <Dialog title="Load a replay" className="replay-load" onClose={onClose}>
      <Form className="stack" submit={() => name.trim() && load(name)}>
        <div className="row">
          <input
            data-focus
            aria-label="Replay name"
            aria-describedby={hint}
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
          <button className="primary">
            {loading ? 'Loading…' : 'Load'} <kbd aria-hidden>Enter</kbd>
          </button>
        </div>
        <p className="hint" id={hint}>
          The name as the game lists it. It takes the place of what the game is showing.
        </p>
        {matches.slice(0, MAX_LISTED).map((match) => (
          <button key={match} type="button" className="replay-name" onClick={() => void load(match)}>
            {match}
          </button>
        ))}
      </Form>
    </Dialog>
  );
}
