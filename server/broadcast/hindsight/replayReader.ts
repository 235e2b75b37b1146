import { ask } from '../../../shared/game/confirm';
import type { GameEventOf } from '../../../shared/game/events';
import type { GameLink } from '../../../shared/game/link';
import { clamp } from '../../../shared/maths';
import type { ScanProgress } from '../../../shared/protocol/replay';
import { notNow } from '../../../shared/refusal';
import type { Race } from '../../race';
import { sleep, type Clock } from '../clock';
import { endOf, type LoadedReplay } from '../replay/playhead';
import type { Place } from '../replay/review';
import { FASTEST, Transport } from '../replay/transport';
import type { Scan } from './scan';
import { ScanBuilder } from './scanBuilder';

/** A search cannot be called off, so it is made in steps. They also give the progress. */
export const STEP_MS = 20_000;
/** With positions further apart than this, top speed sees more. */
export const SPARSEST_MS = 2000;
/** The wall time that the rest of the replay must last, so that there is time to slow down. */
const BRAKING_MS = 500;
const POLL_MS = 100;
const PATIENCE_MS = 15_000;

const CHANGED = 'The replay was moved or changed in the game, so the scan has stopped.';

interface Parts {
  /** A diversion, so that nothing else hears it. */
  game: GameLink;
  clock: Clock;
  replay: LoadedReplay;
  newRace: () => Race;
  signal: AbortSignal;
  onProgress: (progress: ScanProgress) => void;
}

/** Takes the game through its replay, by full-physics seeks or else at top speed. */
export class ReplayReader {
  readonly #transport: Transport;
  #hello: GameEventOf<'connected'> | undefined;
  #stopListening: (() => void) | undefined;
  /** Gantry has turned to another game, or is closing. */
  #left = false;

  constructor(private readonly parts: Parts) {
    const { game, clock } = parts;
    this.#transport = new Transport(game, clock, () => 'lfs');
    game.events.on((event) => event.type === 'connected' && (this.#hello = event));
    game.leaving.on(() => (this.#left = true));
  }

  async read(): Promise<Scan> {
    try {
      await this.#synced();
      return (await this.#bySeeking()) ?? (await this.#byPlaying());
    } finally {
      this.#stopListening?.();
    }
  }

  /** Leaves the replay paused there. */
  async goBack({ timeMs, speed }: Place): Promise<void> {
    const { game, replay } = this.parts;
    if (!game.connected && (this.#left || !(await game.next('synced', PATIENCE_MS)))) return;
    const loaded = (await ask(game, 'replay'))?.name ?? replay.name;
    if (loaded === '') await this.#transport.load(replay.name, timeMs, true);
    else if (loaded === replay.name) await this.#transport.seek(timeMs, true);
    // The keys may do nothing in a pause. The speed is set again once the replay plays.
    await this.#transport.changeSpeed(() => speed).catch(() => undefined);
  }

  get #endMs(): number {
    return endOf(this.parts.replay);
  }

  async #synced(): Promise<void> {
    if (!(await this.parts.game.next('synced', PATIENCE_MS))) throw notNow('LFS is not answering. Look at the game.');
  }

  /** Goes to the start, and shows a new race all that the game says from then on. */
  async #begin(): Promise<ScanBuilder> {
    const { game, newRace } = this.parts;
    this.#stopListening?.();
    await game.seek({ timeMs: 0, paused: true });
    const race = newRace();
    const builder = new ScanBuilder(race);
    race.needs.on((about) => game.send(about === 'time' ? { type: 'ask', about } : { type: 'resync' }));
    this.#stopListening = game.events.on((event) => builder.onEvent(event));
    if (this.#hello) builder.onEvent(this.#hello);
    game.send({ type: 'resync' });
    await this.#synced();
    return builder;
  }

  /** Undefined if the game's search sends too few positions. */
  async #bySeeking(): Promise<Scan | undefined> {
    const { game, replay, signal, onProgress } = this.parts;
    const builder = await this.#begin();
    for (let timeMs = 0; timeMs < this.#endMs;) {
      signal.throwIfAborted();
      const first = timeMs === 0;
      timeMs = Math.min(timeMs + STEP_MS, this.#endMs);
      const { name } = await game.seek({ timeMs, paused: true, fullPhysics: true });
      if (name !== replay.name) throw notNow(CHANGED);
      if (first && builder.sets < timeMs / SPARSEST_MS) return undefined;
      await ask(game, 'time');
      onProgress({ by: 'seek', timeMs });
    }
    return builder.build();
  }

  async #byPlaying(): Promise<Scan> {
    const { game, clock, replay, signal, onProgress } = this.parts;
    const transport = this.#transport;
    const builder = await this.#begin();
    await transport.pause(false);
    await transport
      .changeSpeed(() => this.#speedAt(0))
      .catch(() => {
        if (transport.speed > 1) return;
        throw notNow('LFS sends no positions in a search, and did not react to F3. Close any dialog in the game.');
      });

    let reached = { timeMs: 0, wallMs: clock.now() };
    while (reached.timeMs < this.#endMs) {
      await sleep(clock, POLL_MS);
      signal.throwIfAborted();
      const { name, timeMs } = (await ask(game, 'replay')) ?? { ...replay, ...reached };
      if (name !== replay.name || timeMs < reached.timeMs) {
        // It ran off the end, and the game left the replay or began it again.
        if (this.#speedAt(reached.timeMs) < FASTEST) break;
        throw notNow(CHANGED);
      }
      if (timeMs > reached.timeMs) reached = { timeMs, wallMs: clock.now() };
      else if (clock.now() - reached.wallMs > PATIENCE_MS) throw notNow('The replay stands still. Look at the game.');
      onProgress({ by: 'speed', timeMs });
      await transport.changeSpeed((speed) => Math.min(speed, this.#speedAt(timeMs))).catch(() => undefined);
    }
    return builder.build();
  }

  #speedAt(timeMs: number): number {
    const leftMs = this.parts.replay.lengthMs - timeMs;
    return 2 ** Math.floor(Math.log2(clamp(leftMs / BRAKING_MS, 1, FASTEST)));
  }
}
