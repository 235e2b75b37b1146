import { clamp } from '../../../shared/maths';
import type { CarHistory, RaceEvent, TimingRow } from '../../../shared/protocol/race';
import type { Direction } from '../../../shared/protocol/replay';
import type { Scan } from '../hindsight/scan';

export const MAX_EVENTS = 3000;
const MAX_LAPS = 5000;
export const RUN_UP_MS = 5000;
const AFTERMATH_MS = 8000;

export interface Lap {
  lap: number;
  timeMs: number;
}

export interface Landmark {
  id: string;
  kind: string;
  timeMs: number;
  text: string;
  /** Of its main car. */
  plid: number | undefined;
}

/** The laps and events of a replay, on the race's clock. Unlike the race model, it keeps what lies ahead after a rewind. */
export class Landmarks {
  /** Both are in order of time. */
  events: Landmark[] = [];
  laps: Lap[] = [];

  static ofScan({ laps, events }: Scan): Landmarks {
    const landmarks = new Landmarks();
    landmarks.laps = laps;
    landmarks.events = events.map(({ kind, timeMs, text, plids }, index) => ({
      id: `scan-${index + 1}`,
      kind,
      timeMs,
      text,
      plid: plids[0],
    }));
    return landmarks;
  }

  clear(): void {
    this.events = [];
    this.laps = [];
  }

  addEvents(seen: RaceEvent[], rows: () => TimingRow[]): void {
    const known = new Map(this.events.map((event) => [event.id, event]));
    const news = seen.filter(({ id, kind, text }) => kind !== 'battle' && known.get(id)?.text !== text);
    if (news.length === 0) return;
    for (const { id, kind, timeMs, text, cars } of news) {
      const plid = rows().find((row) => row.id === cars[0])?.plid;
      known.set(id, { id, kind, timeMs, text, plid });
    }
    this.events = [...known.values()].sort((a, b) => a.timeMs - b.timeMs).slice(-MAX_EVENTS);
  }

  addLaps(history: CarHistory[], startedAtMs: number | null): void {
    const starts = new Map(this.laps.map(({ lap, timeMs }) => [lap, timeMs]));
    if (startedAtMs !== null) starts.set(1, startedAtMs);
    for (const { lap, lapMs, endedAtMs, control } of history.flatMap(({ laps }) => laps)) {
      // With a rolling start, the green flag comes a lap or more after lap 1 began.
      if (lap === 1 && control && lapMs !== null) starts.set(1, clamp(endedAtMs - lapMs, 0, starts.get(1) ?? Infinity));
      starts.set(lap + 1, Math.min(endedAtMs, starts.get(lap + 1) ?? Infinity));
    }
    this.laps = [...starts].map(([lap, timeMs]) => ({ lap, timeMs })).sort((a, b) => a.timeMs - b.timeMs);
  }

  /** Every lap up to `endMs`. Those not seen are spread between the ones that were, or follow at `typicalMs`. */
  estimatedLaps(typicalMs: number, endMs: number): Lap[] {
    const all: Lap[] = [];
    let last = this.laps[0]?.lap === 1 ? this.laps[0] : { lap: 1, timeMs: 0 };
    for (const next of this.laps) {
      const lapMs = (next.timeMs - last.timeMs) / (next.lap - last.lap);
      for (let lap = last.lap; lap < next.lap; lap++) all.push({ lap, timeMs: last.timeMs + (lap - last.lap) * lapMs });
      last = next;
    }
    while (last.timeMs <= endMs && all.length < MAX_LAPS) {
      all.push(last);
      last = { lap: last.lap + 1, timeMs: last.timeMs + typicalMs };
    }
    return all;
  }

  /**
   * The nearest event in time or, while the event `shownId` is being watched, the nearest to that one. What happens to
   * the same car in the same seconds is one story, such as a contact, a spin and a stop, and is stepped over.
   */
  eventBeside(timeMs: number, direction: Direction, shownId: string | null): Landmark | undefined {
    const events = direction === 'next' ? this.events : this.events.toReversed();
    const shown = events.find(({ id }) => id === shownId);
    if (!shown || timeMs < shown.timeMs - RUN_UP_MS - 1000 || timeMs > shown.timeMs + AFTERMATH_MS) {
      return events.find((event) => (direction === 'next' ? event.timeMs > timeMs : event.timeMs <= timeMs));
    }
    const others = events.slice(events.indexOf(shown) + 1);
    return others.find(({ plid, timeMs: atMs }) => plid !== shown.plid || Math.abs(atMs - shown.timeMs) > RUN_UP_MS);
  }
}
