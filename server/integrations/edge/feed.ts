import type { CarHistory, TimingRow } from '../../../shared/protocol/race';
import type { TrackReply } from '../../../shared/protocol/track';
import type { Race } from '../../race';
import type { Channels } from '../../web/channels';
import { PUBLIC_STATES, type PublicState } from './messages';
import { Publisher } from './publisher';

/** Viewers' maps are smooth at 25 sets a second, however often the game sends. */
const CARS_MS = 40;

type Histories = Record<string, CarHistory | undefined>;

/**
 * Every car's history, by id. A long race's is megabytes, so a car's is read again only when its row has changed.
 * Each refresh also reads one more car in rotation, to catch changes that no row shows.
 */
class HistoryCache {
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

interface FeedOptions {
  redisUrl: string;
  channels: Channels;
  race: Pick<Race, 'session' | 'rows' | 'history'>;
  trackReply: () => TrackReply;
  /** Gets what is wrong, or undefined when all is well. */
  onStatus: (problem: string | undefined) => void;
}

/** Publishes all that viewers may see, until the returned function is called. */
export function feedEdges({ redisUrl, channels, race, trackReply, onStatus }: FeedOptions): () => void {
  const histories = new HistoryCache((id) => race.history(id)[0]);
  const history = (): PublicState['history'] => histories.refresh(race.session().id, race.rows());
  const stops = PUBLIC_STATES.map((name) =>
    channels.watch(name, (value, patch) => {
      // A page fetches these when these channels change, so each goes ahead of that channel's update.
      if (name === 'timing' || name === 'session') publisher.set('history', history());
      if (name === 'track') publisher.set('trackReply', trackReply());
      publisher.set(name, value, patch);
    }),
  );
  const snapshots = Object.fromEntries(PUBLIC_STATES.map((name) => [name, channels.snapshot(name)]));
  const publisher = new Publisher(redisUrl, { history: history(), trackReply: trackReply(), ...snapshots }, onStatus);

  let carsDueMs = -Infinity;
  const stopCars = channels.watch('cars', (frame) => {
    const nowMs = performance.now();
    if (nowMs < carsDueMs) return;
    // Sets arrive unevenly, so one may come early as long as the average holds.
    carsDueMs = Math.max(carsDueMs, nowMs - 2 * CARS_MS) + CARS_MS;
    publisher.cars(new Uint8Array(frame));
  });

  return () => {
    stops.forEach((stop) => stop());
    stopCars();
    publisher.close();
  };
}
