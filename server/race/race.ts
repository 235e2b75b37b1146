import type { GameEvent, SessionFormat } from '../../shared/game/events';
import type {
  Battle,
  CarHistory,
  RaceEvent,
  RosterEntry,
  Session,
  TimingRow,
  TimingSettings,
} from '../../shared/protocol/race';
import { Signal } from '../../shared/signal';
import { Names, type Driver } from './names';
import { DEFAULT_SETTINGS, type Frame, type Jump } from './types';

interface Car {
  id: string;
  plid: number;
  driver: Driver;
  car: string;
  place: number;
  laps: number;
  stops: number;
  lastLapMs: number | null;
  bestLapMs: number | null;
  totalMs: number;
  status: TimingRow['status'];
}

/** Game events in, standings and race events out. */
export class Race {
  readonly frames = new Signal<Frame>();
  readonly announced = new Signal<RaceEvent>();
  readonly jumped = new Signal<Jump>();
  readonly changed = new Signal();
  /** Packets were missed: the game should be asked for a resync. */
  readonly lostTrack = new Signal();
  timeMs = 0;
  #intervalMs = 50;
  #count = 0;
  #names = new Names();
  #format: SessionFormat = { kind: 'none', track: '', laps: null, durationMs: null };
  #cars: Car[] = [];
  readonly #users = new Map<number, string>();

  constructor(public settings: TimingSettings = DEFAULT_SETTINGS) {}

  configure(settings: TimingSettings): void {
    this.settings = settings;
  }
  setRoster(entries: RosterEntry[]): void {
    this.#names = new Names(entries);
    this.changed.emit();
  }
  restore(events: Iterable<GameEvent>): void {
    for (const event of events) this.apply(event);
  }

  apply(event: GameEvent): void {
    const car = 'plid' in event ? this.#cars.findLast(({ plid }) => plid === event.plid) : undefined;
    if (event.type === 'connected') this.#intervalMs = event.intervalMs;
    if (event.type === 'time') this.timeMs = event.timeMs;
    if (event.type === 'sourceChanged') this.#cars = [];
    if (event.type === 'connection') this.#users.set(event.ucid, event.userName);
    if (event.type === 'sessionStart') {
      this.#format = event;
      if (!event.requested)
        this.#cars = this.#cars
          .filter(({ status }) => status !== 'out')
          .map((old) => ({ ...old, laps: 0, status: 'running' }));
    }
    if (event.type === 'player' && car) car.status = 'running';
    if (event.type === 'player' && !car) {
      const driver = { userName: this.#users.get(event.ucid) ?? '', nickname: event.nickname, ai: event.ai };
      this.#cars.push({
        id: `c${++this.#count}`,
        plid: event.plid,
        driver,
        car: event.car,
        place: 99,
        laps: 0,
        stops: 0,
        lastLapMs: null,
        bestLapMs: null,
        totalMs: 0,
        status: 'running',
      });
    }
    if (event.type === 'positions') {
      if (!event.requested) this.timeMs += this.#intervalMs;
      this.frames.emit({ timeMs: this.timeMs, cars: event.cars.filter(({ lap }) => lap > 0) });
      for (const one of this.#cars) {
        if (one.status !== 'finished') one.place = event.cars.find(({ plid }) => plid === one.plid)?.position || 99;
      }
    }
    if (car && event.type === 'lap') {
      Object.assign(car, { laps: event.laps, lastLapMs: event.lapMs, totalMs: event.totalMs, stops: event.stops });
      if (event.lapMs) car.bestLapMs = Math.min(car.bestLapMs ?? Infinity, event.lapMs);
    }
    if (car && event.type === 'finish') car.status = 'finished';
    if (car && event.type === 'playerLeft' && car.status !== 'finished') car.status = 'out';
    this.changed.emit();
  }

  session(): Session {
    const { kind, track, laps, durationMs } = this.#format;
    const classes = [{ name: '', cars: this.#cars.length, fastestLap: null, bestSectorsMs: [] }];
    const lap = (this.rows()[0]?.laps ?? 0) + 1;
    return {
      id: 's',
      kind,
      track,
      laps,
      durationMs,
      timeMs: this.timeMs,
      rate: 1,
      phase: kind === 'none' ? 'none' : 'running',
      lap,
      startedAtMs: null,
      remainingMs: null,
      sectorCount: 1,
      yellow: false,
      results: 'none',
      fastestLap: null,
      classes,
    };
  }

  rows(): TimingRow[] {
    const order = this.#cars.toSorted((a, b) => a.place - b.place);
    return order.map(({ driver, place, totalMs, ...car }, index) => {
      void place;
      const behind = (other?: Car): number | null => (other && index > 0 ? Math.max(0, totalMs - other.totalMs) : null);
      const [intervalMs, gapMs] = [behind(order[index - 1]), behind(order[0])];
      return {
        ...car,
        ...this.#names.of(driver),
        position: index + 1,
        intervalMs,
        gapMs,
        lapsDown: 0,
        intervalLaps: 0,
        className: '',
        classPosition: index + 1,
        classIntervalMs: intervalMs,
        classIntervalLaps: 0,
        classGapMs: gapMs,
        classLapsDown: 0,
        gridPosition: null,
        placesGained: null,
        lapState: null,
        lapStartedAtMs: null,
        deltaMs: null,
        lastLapRank: null,
        hasFastestLap: false,
        sectors: [],
        bestSectorsMs: [],
        pit: null,
        tyres: null,
        fuel: null,
        penalty: null,
        flag: null,
        result: null,
      };
    });
  }

  battles(): Battle[] {
    return [];
  }
  events(): RaceEvent[] {
    return [];
  }
  history(only?: string): CarHistory[] {
    return this.#cars
      .filter(({ id }) => !only || id === only)
      .map(({ id }) => ({ id, laps: [], stops: [], stints: [] }));
  }
}
