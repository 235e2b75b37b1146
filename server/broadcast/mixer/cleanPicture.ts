import type { Instruction } from '../../../shared/game/instructions';

export interface CleanState {
  on: boolean;
  /** Whether the game's display has been hidden and not yet put back. Stored, so that a crash cannot leave it hidden. */
  hidden: boolean;
}

const instructions = (hidden: boolean): Instruction[] => [
  { type: 'command', text: `/hidetext ${hidden ? 'yes' : 'no'}` },
  { type: 'command', text: `/showmouse ${hidden ? 'no' : 'yes'}` },
  { type: 'freeViewButtons', hidden },
];

/** Keeps the game's own display hidden while the switch is on, and puts it back afterwards. */
export class CleanPicture {
  constructor(
    private state: CleanState,
    private readonly send: (instruction: Instruction) => boolean,
    private readonly remember: (state: CleanState) => void,
  ) {}

  get on(): boolean {
    return this.state.on;
  }

  set(on: boolean): void {
    this.#update({ on });
    this.apply();
  }

  /** For a stored state that is read late. */
  recall(state: CleanState): void {
    this.state = state;
    this.apply();
  }

  /** Brings the game to the state that should hold. Call it after every connect. */
  apply(): void {
    if (this.on) this.#hide(true);
    else this.restore();
  }

  /** A display that Gantry did not hide is left alone. */
  restore(): void {
    if (this.state.hidden) this.#hide(false);
  }

  #hide(hidden: boolean): void {
    if (instructions(hidden).every(this.send)) this.#update({ hidden });
  }

  #update(change: Partial<CleanState>): void {
    const next = { ...this.state, ...change };
    if (next.on !== this.state.on || next.hidden !== this.state.hidden) this.remember((this.state = next));
  }
}
