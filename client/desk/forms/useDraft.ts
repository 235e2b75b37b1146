import { useState, type KeyboardEvent } from 'react';
import { attempt } from '../shell/act';

interface DraftProps {
  value: string;
  'aria-invalid': boolean;
  onChange: (event: { target: { value: string } }) => void;
  onBlur: () => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

/**
 * The props of a field that is saved on leaving it, or on a key that `saves`, so that half-typed text never goes on
 * air. Text that `save` rejects stays, marked, until it is put right or Esc takes it back.
 */
export function useDraft(
  saved: string,
  save: (text: string) => unknown,
  saves?: (key: KeyboardEvent) => boolean,
): DraftProps {
  const [typed, setTyped] = useState<string>();
  const [refused, setRefused] = useState(false);

  async function commit(): Promise<void> {
    if (typed === undefined) return;
    const done = typed === saved || (await attempt(() => save(typed)));
    setRefused(!done);
    if (done) setTyped((now) => (now === typed ? undefined : now));
  }

  return {
    value: typed ?? saved,
    'aria-invalid': refused,
    onChange: ({ target }) => setTyped(target.value),
    onBlur: () => void commit(),
    onKeyDown(event) {
      if (saves?.(event)) void commit();
      if (event.key !== 'Escape' || typed === undefined) return;
      // Otherwise the dialog would close.
      event.preventDefault();
      setTyped(undefined);
      setRefused(false);
    },
  };
}
