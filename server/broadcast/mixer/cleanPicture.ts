import type { Instruction } from '../../../shared/game/instructions';
import type { GameLink } from '../../../shared/game/link';
import type { Setting } from '../../../shared/setting';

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
  readonly #stops: (() => void)[];
  /** The latest state that this has acted on. */
  #state: CleanState;

  constructor(
    private readonly game: GameLink,
    readonly setting: Setting<CleanState>,
  ) {
    this.#state = setting.value;
    this.#stops = [
      setting.changed.on((state) => state !== this.#state && this.#apply(state.on)),
      game.events.onExceptPositions(({ type }) => type === 'synced' && this.#apply(this.on)),
      game.leaving.on(() => this.#apply(false)),
    ];
  }

  get on(): boolean {
    return this.setting.value.on;
  }

  set(on: boolean): void {
    this.#save({ on });
    this.#apply(on);
  }

  close(): void {
    this.set(false);
    this.#stops.forEach((stop) => stop());
  }

  /** A display that Gantry did not hide is left alone. */
  #apply(hidden: boolean): void {
    if (!hidden && !this.setting.value.hidden) return;
    if (instructions(hidden).every((instruction) => this.game.send(instruction))) this.#save({ hidden });
  }

  #save(change: Partial<CleanState>): void {
    const before = this.setting.value;
    const state = { ...before, ...change };
    if (state.on !== before.on || state.hidden !== before.hidden)
      this.setting.updateInBackground(() => (this.#state = state));
  }
}
