import type { GameEvent } from '../../../shared/game/events';
import type { RaceEvent } from '../../../shared/protocol/race';
import type { Frame, Race } from '../../race';
import { Landmarks, MAX_EVENTS } from '../replay/landmarks';
import { worthOf } from './moments';
import { placeAt, type Run, type Scan, type ScanEvent } from './scan';

const ORDER_EVERY_MS = 1000;
/** A crash costs places at once, so what was at stake is the best place held in this long before. */
const BEFORE_MS = 4000;
const MAX_PLACES = 500;
/** A pass is announced once it has stuck, and the speeds that it was made at must still be known then. */
const RECENT_MS = 15_000;

/** Makes a scan of the game's events, through a race that nobody else reads. */
export class ScanBuilder {
  /** Sets of positions so far. */
  sets = 0;
  /** By row id, oldest first. */
  #runs = new Map<string, Run[]>();
  #onTrack = new Set<string>();
  #orderAtMs = -Infinity;
  #recent: Frame[] = [];
  /** By event id. */
  readonly #faster = new Map<string, number>();
  /** Of a session that has given way to another. */
  #earlier: Scan | undefined;

  constructor(private readonly race: Race) {
    race.frames.on((frame) => {
      this.#recent.push(frame);
      if (Math.abs(frame.timeMs - this.#orderAtMs) >= ORDER_EVERY_MS) this.#readOrder(frame.timeMs);
    });
    race.announced.on((event) => event.kind === 'overtake' && this.#onPass(event));
    race.ending.on(() => {
      this.#earlier = this.build();
      this.#runs = new Map();
    });
  }

  /** To the race, a search that is made in steps from a pause must look like play. */
  onEvent(event: GameEvent): void {
    if (event.type === 'positions' && !event.requested) this.sets++;
    if (event.type === 'replay' && event.afterSeek) return;
    this.race.apply(event.type === 'state' ? { ...event, paused: false } : event);
  }

  /** Of the session in which most happened. */
  build(): Scan {
    const { race } = this;
    const { track, kind, startedAtMs } = race.session();
    const landmarks = new Landmarks();
    landmarks.addLaps(race.history(), startedAtMs);
    const events = race
      .events()
      .filter((event) => event.kind !== 'battle')
      .map((event) => this.#describe(event))
      .sort((a, b) => worthOf(b) - worthOf(a))
      .slice(0, MAX_EVENTS)
      .sort((a, b) => a.timeMs - b.timeMs);
    if (this.#earlier && this.#earlier.events.length >= events.length) return this.#earlier;
    const runs = [...this.#runs.values()].flat().map((run) => {
      const every = Math.ceil(run.places.length / MAX_PLACES);
      return { ...run, places: run.places.filter((_, index) => index % every === 0) };
    });
    return { track, racing: kind === 'race', laps: landmarks.laps, events, runs };
  }

  #readOrder(timeMs: number): void {
    this.#orderAtMs = timeMs;
    this.#recent = this.#recent.filter((frame) => Math.abs(timeMs - frame.timeMs) < RECENT_MS);
    const rows = this.race.rows().filter(({ status }) => status !== 'out' && status !== 'garage');
    for (const { id, plid, displayName: name, classPosition } of rows) {
      const runs = this.#runs.get(id) ?? [];
      let run = runs.at(-1);
      if (run?.plid !== plid || !this.#onTrack.has(id)) {
        run = { plid, name, fromMs: timeMs, toMs: timeMs, places: [] };
        this.#runs.set(id, [...runs, run]);
      }
      run.toMs = timeMs;
      if (run.places.at(-1)?.[1] !== classPosition) run.places.push([timeMs, classPosition]);
    }
    this.#onTrack = new Set(rows.map(({ id }) => id));
  }

  #runsOf({ cars, timeMs }: RaceEvent): Run[] {
    return cars.flatMap((id) => this.#runs.get(id)?.findLast(({ fromMs }) => fromMs <= timeMs) ?? []);
  }

  #onPass(event: RaceEvent): void {
    const cars = this.#recent.find(({ timeMs }) => timeMs >= event.timeMs)?.cars;
    const [by, on] = this.#runsOf(event).map((run) => cars?.find(({ plid }) => plid === run.plid));
    if (by && on) this.#faster.set(event.id, Math.round((by.speed - on.speed) * 10) / 10);
  }

  #describe(event: RaceEvent): ScanEvent {
    const { kind, timeMs, lap, text } = event;
    const runs = this.#runsOf(event);
    const timesMs = kind === 'overtake' ? [timeMs] : [timeMs - BEFORE_MS, timeMs - BEFORE_MS / 2, timeMs];
    const held = runs.flatMap((run) => timesMs.map((atMs) => placeAt(run, atMs)));
    // A pass names the place that it has led to a few seconds later, which others may have changed by then.
    const places = kind === 'finish' ? [event.position] : 'position' in event ? [event.position, ...held] : held;
    const faster = this.#faster.get(event.id);
    return {
      kind,
      timeMs,
      lap,
      text,
      source: event,
      plids: runs.map(({ plid }) => plid),
      position: places.length > 0 ? Math.min(...places) : 0,
      ...('severity' in event ? { severity: event.severity } : {}),
      ...(faster === undefined ? {} : { faster }),
    };
  }
}
