import { useEffect, useEffectEvent, useState } from 'react';
import type { CarHistory } from '../../shared/protocol/race';
import { useChannelPart, useServerConnected } from '../common/channels';
import { requestJson } from '../common/commands';

const POLL_EVERY_MS = 1000;
/** Each answer begins a little before the last one ended, since laps are not reported strictly in order. */
const OVERLAP_MS = 5000;

function merged(known: CarHistory[], fetchedCars: CarHistory[]): CarHistory[] {
  const cars = new Map(known.map((car) => [car.id, car]));
  for (const car of fetchedCars) {
    const earlier = cars.get(car.id)?.laps.filter(({ lap }) => lap < (car.laps[0]?.lap ?? Infinity)) ?? [];
    cars.set(car.id, { ...car, laps: [...earlier, ...car.laps] });
  }
  return [...cars.values()];
}

const latestLapMs = (cars: CarHistory[]): number => Math.max(0, ...cars.map(({ laps }) => laps.at(-1)?.endedAtMs ?? 0));

interface Progress {
  laps: number;
  /** Changes when there is more to fetch besides laps. */
  other?: string;
}

/**
 * The history of one car, or with a null `id` of all. It is fetched only when `progress` changes, and for the whole
 * field only the new laps are, unless the race was wound back. Undefined until it has come.
 */
export function useHistory(id: string | null, progress: Progress): CarHistory[] | undefined {
  const sessionId = useChannelPart('session', (session) => session.id);
  const connected = useServerConnected();
  const key = `${sessionId} ${id}`;
  const [history, setHistory] = useState<{ key: string; cars: CarHistory[] }>();
  const readProgress = useEffectEvent(() => progress);

  useEffect(() => {
    if (!connected) return;
    const stop = new AbortController();
    let cars: CarHistory[] = [];
    let fetched: Progress | undefined;
    let timer: ReturnType<typeof setTimeout>;

    async function update(): Promise<void> {
      const now = readProgress();
      if (now.laps === fetched?.laps && now.other === fetched.other) return;
      const onlyNewLaps = id === null && fetched !== undefined && now.laps > fetched.laps;
      const query =
        id !== null
          ? `?id=${encodeURIComponent(id)}`
          : onlyNewLaps
            ? `?sinceMs=${Math.max(0, Math.floor(latestLapMs(cars) - OVERLAP_MS))}`
            : '';
      const fetchedCars = await requestJson<CarHistory[]>(`/api/history${query}`, { signal: stop.signal });
      cars = merged(onlyNewLaps ? cars : [], fetchedCars);
      fetched = now;
      setHistory({ key, cars });
    }
    async function poll(): Promise<void> {
      // A failed request is simply made again at the next poll.
      await update().catch(() => undefined);
      if (!stop.signal.aborted) timer = setTimeout(() => void poll(), POLL_EVERY_MS * (id === null ? 5 : 1));
    }
    void poll();
    return () => {
      stop.abort();
      clearTimeout(timer);
    };
  }, [id, key, connected]);

  return history?.key === key ? history.cars : undefined;
}
