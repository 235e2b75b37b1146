import type { CarHistory, TimingRow } from '../../../shared/protocol/race';

type Histories = Record<string, CarHistory | undefined>;

/**
 * Every car's history, by id. A long race's is megabytes, so a car's is read again only when its row has changed.
 * Each refresh also reads one more car in rotation, to catch changes that no row shows.
 */
export class HistoryCache {
  #known = new Map<string, { progress: string; history: CarHistory | undefined }>();
  #turn = 0;

  constructor(private readonly read: (id: string) => CarHistory | undefined) {}

  refresh(sessionId: string, rows: readonly TimingRow[]): Histories {
    const inTurn = rows[this.#turn++ % rows.length];
    this.#known = new Map(
      rows.map((row) => {
        const { id, laps, lastLapMs, stops, status, displayName, pit } = row;
        const progress = JSON.stringify([sessionId, laps, lastLapMs, stops, status, displayName, pit]);
        const known = this.#known.get(id);
        return [id, known?.progress === progress && row !== inTurn ? known : { progress, history: this.read(id) }];
      }),
    );
    return Object.fromEntries([...this.#known].map(([id, { history }]) => [id, history]));
  }
}
