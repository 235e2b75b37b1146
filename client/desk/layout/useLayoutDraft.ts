import { useState } from 'react';
import type { Graphic } from '../../../shared/graphics/catalogue';
import type { Arrangement, Placement } from '../../../shared/graphics/layout';
import { act } from '../shell/act';

type Layout = Arrangement['layout'];
/** Null is a graphic's default place. */
export type Moves = [Graphic, Placement | null][];

const MAX_UNDO = 100;

interface LayoutDraft {
  layout: Layout;
  /** Shows a move in the editor only. */
  hold: (name: Graphic, place: Placement) => void;
  release: () => void;
  /** Puts moves on air, as one step to undo. */
  commit: (moves: Moves) => void;
  undo: (() => void) | undefined;
}

/** The saved layout with the editor's own moves on top, so that nothing springs back while the server catches up. */
export function useLayoutDraft(saved: Layout): LayoutDraft {
  const [sent, setSent] = useState<{ over: Layout; layout: Layout }>();
  const [held, setHeld] = useState<Layout>();
  const [steps, setSteps] = useState<Moves[]>([]);
  const settled = sent?.over === saved ? sent.layout : saved;

  function send(moves: Moves): void {
    const layout = { ...settled };
    for (const [graphic, place] of moves) {
      layout[graphic] = place ?? undefined;
      void act('look.place', { graphic, place }).then((placed) => placed || setSent(undefined));
    }
    setSent({ over: saved, layout });
    setHeld(undefined);
  }

  const last = steps.at(-1);
  return {
    layout: { ...settled, ...held },
    hold: (name, place) => setHeld({ [name]: place }),
    release: () => setHeld(undefined),
    commit(moves) {
      setSteps([...steps.slice(1 - MAX_UNDO), moves.map(([name]) => [name, settled[name] ?? null])]);
      send(moves);
    },
    undo:
      last &&
      (() => {
        setSteps(steps.slice(0, -1));
        send(last);
      }),
  };
}
