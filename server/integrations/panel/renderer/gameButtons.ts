import type { Instruction } from '../../../../shared/game/instructions';
import type { Handlers, PanelNode, Placed } from './nodes';

const MAX_BUTTONS = 240;

interface Shown {
  id: number;
  /** What the game was last sent. */
  sent: string;
  handlers: Handlers;
}

/** The buttons that the game is showing. It sends only the difference between those and the ones wanted. */
export class GameButtons {
  /** A button keeps its id for as long as it lives, so a click cannot land on its neighbour. */
  readonly #shown = new Map<PanelNode, Shown>();

  constructor(private readonly send: (instruction: Instruction) => void) {}

  show(wanted: readonly Placed[]): void {
    const placed = wanted.slice(0, MAX_BUTTONS);
    this.#remove(new Set(placed.map(({ node }) => node)));
    const taken = new Set([...this.#shown.values()].map(({ id }) => id));
    let free = 0;
    for (const { node, look, handlers } of placed) {
      const before = this.#shown.get(node);
      while (taken.has(free)) free++;
      const id = before?.id ?? free++;
      const sent = JSON.stringify(look);
      if (sent !== before?.sent) this.send({ type: 'button', button: { ...look, id } });
      this.#shown.set(node, { id, sent, handlers });
    }
  }

  /** The game has dropped its buttons, so the next `show` sends them all. */
  forget(): void {
    this.#shown.clear();
  }

  handlersOf(id: number): Handlers | undefined {
    return [...this.#shown.values()].find((shown) => shown.id === id)?.handlers;
  }

  #remove(kept: ReadonlySet<PanelNode>): void {
    const gone = new Set<number>();
    for (const [node, { id }] of this.#shown) if (!kept.has(node) && this.#shown.delete(node)) gone.add(id);
    for (const firstId of gone) {
      if (gone.has(firstId - 1)) continue;
      let lastId = firstId;
      while (gone.has(lastId + 1)) lastId++;
      this.send({ type: 'deleteButtons', firstId, lastId });
    }
  }
}
