import type { RaceEvent, TimingRow } from '../../../shared/protocol/race';
import type { SessionRecord } from './tables';

/** An event that is restored from the recording can be this far from its first time. */
const SAME_MS = 3000;

const carKey = ({ plid, userName }: TimingRow): string => `${plid} ${userName}`;
const eventKey = ({ kind, cars }: RaceEvent): string => `${kind} ${cars.join()}`;

/**
 * A session restored after a restart lacks the events detected from motion, and its cars have new ids. This adds
 * those events from the `earlier` record of it.
 */
export function withEarlierEvents(record: SessionRecord, earlier: SessionRecord): SessionRecord {
  const idsNow = new Map(record.rows.map((row) => [carKey(row), row.id]));
  const idsByPlid = new Map(record.rows.map((row) => [row.plid, row.id]));
  // After a driver swap, only the PLID is the same.
  const newIds = new Map(earlier.rows.map((row) => [row.id, idsNow.get(carKey(row)) ?? idsByPlid.get(row.plid)]));
  const ids = new Set(record.events.map(({ id }) => id));
  const times = new Map<string, number[]>();
  for (const event of record.events) times.set(eventKey(event), [...(times.get(eventKey(event)) ?? []), event.timeMs]);

  const missing = earlier.events
    .filter(({ id }) => !ids.has(id))
    .map((event) => ({ ...event, cars: event.cars.map((id) => newIds.get(id) ?? id) }))
    .filter((event) => !times.get(eventKey(event))?.some((timeMs) => Math.abs(timeMs - event.timeMs) <= SAME_MS));
  return { ...record, events: [...missing, ...record.events].sort((a, b) => a.timeMs - b.timeMs) };
}
