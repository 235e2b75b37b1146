import type { GameEvent, GameState } from '../../../shared/game/events';
import type { ViewState } from './gameView';

/** For this long after cars appear, in game time or on the wall clock, the game may still be setting its view. */
const SETTLING_MS = 2000;

/**
 * `over`: the game has left the session or host. `begun`: it has entered one. `rewound`: a replay has announced its
 * start or its end, which a seek can also cause.
 */
export type SessionChange = 'over' | 'begun' | 'rewound';

/** Sees the game enter and leave sessions. It then sets the view by itself, before or after the packet that says so. */
export class SessionChanges {
  #state: GameState | undefined;
  #replayName: string | undefined;
  /** The fields that the game has yet to set, and when cars first appeared. */
  #settling: { fields: Set<keyof ViewState>; from?: { gameMs: number; wallMs: number } } | undefined;

  /** In the lobby or the menus, where there is no picture to direct. */
  get inMenus(): boolean {
    return this.#state?.inGame === false;
  }

  onEvent(event: GameEvent): SessionChange | undefined {
    const change = this.#changeIn(event);
    if (change) this.#settling = { fields: new Set(['freeView', 'viewPlid', 'view']) };
    return change;
  }

  onFrame(gameMs: number, wallMs: number): void {
    if (!this.#settling) return;
    const from = (this.#settling.from ??= { gameMs, wallMs });
    if (Math.max(gameMs - from.gameMs, wallMs - from.wallMs) > SETTLING_MS) this.#settling = undefined;
  }

  /** Whether the game made this change of view. Once cars have appeared, a field's second change is the operator's. */
  explains(changed: (keyof ViewState)[], { viewPlid }: ViewState): boolean {
    const fields = this.#settling?.fields;
    if (!fields || (this.#settling?.from && !changed.some((field) => fields.has(field)))) return false;
    // With no car in view, it has not finished.
    if (viewPlid !== 0) changed.forEach((field) => fields.delete(field));
    return true;
  }

  #changeIn(event: GameEvent): SessionChange | undefined {
    const unlessReplay = (change: SessionChange): SessionChange => (this.#replayName ? 'rewound' : change);
    switch (event.type) {
      case 'sourceChanged':
        return (this.#state = this.#replayName = undefined);
      case 'sessionStart':
        return event.requested ? undefined : unlessReplay('begun');
      case 'sessionEnd':
        return unlessReplay('over');
      case 'host':
        return event.requested ? undefined : unlessReplay('over');
      case 'replay': {
        const before = this.#replayName;
        if (!event.failed) this.#replayName = event.name;
        return before !== undefined && before !== this.#replayName ? 'begun' : undefined;
      }
      case 'state': {
        const before = this.#state;
        this.#state = event;
        if (this.inMenus) return before?.inGame === false ? undefined : 'over';
        if (before?.inGame === false) return 'begun';
        return before && (before.kind !== event.kind || before.track !== event.track)
          ? unlessReplay('begun')
          : undefined;
      }
      default:
        return undefined;
    }
  }
}
