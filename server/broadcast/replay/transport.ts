import pLimit from 'p-limit';
import { ask, pressPauseKey, pressSpeedKey } from '../../../shared/game/confirm';
import type { GameLink } from '../../../shared/game/link';
import { NO_REPLAY } from '../../../shared/game/terms';
import { clamp } from '../../../shared/maths';
import type { Source } from '../../../shared/protocol/link';
import { notNow, Refusal } from '../../../shared/refusal';
import type { Clock } from '../clock';
import { Playhead, type LoadedReplay } from './playhead';
import { Seeker } from './seeker';

const SLOWEST = 0.125;
export const FASTEST = 32;
const MOST_PRESSES = 8;
const LAGS_KEPT = 5;
/** Going back even a little makes the game search from the start, and at the very end it may leave the replay. */
const LEAD_MS = 100;

const CANNOT_SEEK: Partial<Record<Source['kind'], string>> = {
  recording: 'A recording cannot be paused or rewound. To review the race, load its replay in the game.',
  relay: 'A race that comes through a relay cannot be paused or rewound. Connect Gantry to the game itself.',
};

/** Play, pause, speed, seek and load. Each resolves once the game has confirmed it. */
export class Transport {
  readonly playhead = new Playhead();
  readonly seeker: Seeker;
  /** What the controls answer while a task has the replay. */
  busy: string | undefined;
  readonly #presses = pLimit(1);
  #pausing: boolean | undefined;
  /** Where the replay seemed to be when the game was last asked. */
  #polledAtMs: number | undefined;
  /** It starts with a zero, so that one reading across a seek or a load is never the middle one. */
  #lagsMs = [0];

  constructor(
    private readonly game: GameLink,
    clock: Clock,
    private readonly source: () => Source['kind'],
  ) {
    this.seeker = new Seeker(game, clock);
    this.playhead.replaced.on(() => this.poll());
    game.events.on((event) => {
      if (event.type === 'replay') this.#measureLag(event.timeMs);
      this.playhead.onEvent(event);
      if (event.type === 'sessionStart' && !event.requested) this.poll();
    });
  }

  /** Why the controls cannot be used, or null. */
  get reason(): string | null {
    const fixed = CANNOT_SEEK[this.source()];
    if (fixed) return fixed;
    if (!this.game.connected) return 'The game is not connected.';
    return this.playhead.replay ? null : NO_REPLAY;
  }

  /** These two count what is under way as done, so that quick presses add up. */
  get timeMs(): number {
    return this.seeker.destination?.timeMs ?? this.playhead.timeMs;
  }

  get paused(): boolean {
    return this.seeker.destination?.paused ?? this.#pausing ?? this.game.state?.paused ?? false;
  }

  get speed(): number {
    return this.game.state?.speed ?? 1;
  }

  /** How far the replay has usually played on by the time that an instruction reaches the game. */
  get lagMs(): number {
    const lags = this.#lagsMs.toSorted((a, b) => a - b);
    return Math.max(0, lags[(lags.length - 1) >> 1] ?? 0);
  }

  /** The game does not say when a replay is loaded. The clock comes first, to be compared with the position. */
  poll(): void {
    this.game.send({ type: 'ask', about: 'time' });
    if (this.game.send({ type: 'ask', about: 'replay' })) this.#polledAtMs ??= this.playhead.timeMs;
  }

  /** False once the game has gone, or has loaded another replay. */
  controls(replay: LoadedReplay | undefined): boolean {
    return this.reason === null && this.playhead.replay === replay;
  }

  assertFree(): void {
    if (this.busy) throw notNow(this.busy);
  }

  /** Throws the reason if there is no replay to control. */
  async ready(): Promise<LoadedReplay> {
    this.#assertGame();
    if (!this.playhead.replay) await ask(this.game, 'replay');
    if (!this.playhead.replay) throw notNow(NO_REPLAY);
    return this.playhead.replay;
  }

  seek(timeMs: number, paused = this.paused): Promise<void> {
    return this.seeker.seek({ timeMs: Math.round(timeMs), paused });
  }

  async seekToRaceTime(raceMs: number): Promise<void> {
    await this.ready();
    await this.seek(Math.max(0, raceMs + this.playhead.offsetMs));
  }

  /** As `seek`, but it stops at the ends of the replay. */
  seekWithin(timeMs: number, paused = this.paused): Promise<void> {
    return this.seek(clamp(timeMs, 0, Math.max(0, (this.playhead.replay?.lengthMs ?? 0) - LEAD_MS)), paused);
  }

  async load(name: string, timeMs: number, paused: boolean): Promise<void> {
    this.#assertGame();
    try {
      await this.seeker.seek({ name, timeMs, paused, multiplayer: true });
    } catch (error) {
      // The two kinds of replay lie in different folders.
      if (!(error instanceof Refusal) || error.status !== 404) throw error;
      await this.seeker.seek({ name, timeMs, paused, multiplayer: false });
    }
  }

  /** Without `wanted`, it does whichever it is not doing. */
  pause(wanted?: boolean): Promise<void> {
    return this.#presses(async () => {
      const paused = wanted ?? !this.paused;
      if (paused === this.paused) return;
      if (this.seeker.destination) return this.seek(this.timeMs, paused);
      this.#pausing = paused;
      await this.#pressPause(paused).finally(() => (this.#pausing = undefined));
    });
  }

  /** `choose` gets the speed at the time that earlier presses are done. */
  changeSpeed(choose: (speed: number) => number): Promise<void> {
    return this.#presses(async () => {
      const wanted = choose(this.speed);
      if (wanted < SLOWEST || wanted > FASTEST) {
        throw notNow(`The replay is already at its ${wanted < SLOWEST ? 'slowest' : 'fastest'}.`);
      }
      const way = wanted < this.speed ? 'slower' : 'faster';
      const short = (): boolean => (way === 'slower' ? this.speed / wanted : wanted / this.speed) > Math.SQRT2;
      for (let presses = 0; presses < MOST_PRESSES && short(); presses++) {
        if (await pressSpeedKey(this.game, way)) continue;
        const key = way === 'slower' ? 'F2' : 'F3';
        throw notNow(`The speed stayed at ${this.speed}×: LFS did not react to ${key}. Close any dialog in the game.`);
      }
    });
  }

  #measureLag(answeredAtMs: number): void {
    if (this.#polledAtMs === undefined) return;
    this.#lagsMs = [...this.#lagsMs, answeredAtMs - this.#polledAtMs].slice(-LAGS_KEPT);
    this.#polledAtMs = undefined;
  }

  async #pressPause(paused: boolean): Promise<void> {
    if (await pressPauseKey(this.game)) return;
    // The key may be bound to something else. A seek can pause too.
    await ask(this.game, 'replay');
    await this.seekWithin(this.timeMs + (paused ? LEAD_MS * this.speed : 0), paused);
    if ((await ask(this.game, 'state'))?.paused !== paused) {
      throw notNow(`LFS did not ${paused ? 'pause' : 'play'}. Close any dialog in the game, and try again.`);
    }
  }

  #assertGame(): void {
    const fixed = CANNOT_SEEK[this.source()];
    if (fixed) throw notNow(fixed);
    this.game.assertConnected();
    this.assertFree();
  }
}
