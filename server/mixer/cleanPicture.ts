import type { Instruction } from '../../shared/game/instructions';

export interface CleanState {
  on: boolean;
  /** How the game was before we hid its display; null once it has been put back. Stored, so a crash loses nothing. */
  before: { buttonsHidden: boolean } | null;
}

interface Surroundings {
  /** Undefined until the game has told. */
  buttonsHidden: () => boolean | undefined;
  send: (instruction: Instruction) => boolean;
  remember: (state: CleanState) => void;
}

/** Keeps the game's own display hidden while the switch is on, and owes it back afterwards. */
export class CleanPicture {
  constructor(
    private state: CleanState,
    private readonly game: Surroundings,
  ) {}

  get on(): boolean {
    return this.state.on;
  }

  set(on: boolean): void {
    this.#update({ on });
    this.apply();
  }

  /** Brings the game to the state that should hold. Call it after every connect. */
  apply(): void {
    if (!this.on) return this.restore();
    const buttonsHidden = this.game.buttonsHidden();
    if (buttonsHidden === undefined) return;
    this.#update({ before: this.state.before ?? { buttonsHidden } });
    this.#send(true, true);
  }

  restore(): void {
    const { before } = this.state;
    if (before && this.#send(false, before.buttonsHidden)) this.#update({ before: null });
  }

  #send(clean: boolean, buttonsHidden: boolean): boolean {
    const instructions: Instruction[] = [
      { type: 'command', text: `/hidetext ${clean ? 'yes' : 'no'}` },
      { type: 'command', text: `/showmouse ${clean ? 'no' : 'yes'}` },
      { type: 'freeViewButtons', hidden: buttonsHidden },
    ];
    return instructions.every((instruction) => this.game.send(instruction));
  }

  #update(change: Partial<CleanState>): void {
    const next = { ...this.state, ...change };
    if (next.on !== this.state.on || next.before !== this.state.before) this.game.remember((this.state = next));
  }
}
