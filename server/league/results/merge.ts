// Adds what is seen now to what is kept of the same session. No lap, stop or event is ever taken away.
import { resultsStage, type RaceEvent } from '../../../shared/protocol/race';
import type { Pairs } from './compare';
import { lapsDriven, type KeptCar, type KeptLap, type SessionFacts } from './record';

/** Two sightings of one moment can be this far apart on the game's clock. */
export const SAME_MS = 3000;

/** Each item of `now` is joined with one of the kept items that have its key, or else added. */
function union<Item>(
  kept: readonly Item[],
  now: readonly Item[],
  keyOf: (item: Item) => unknown,
  isSame: (old: Item, item: Item) => boolean,
  join: (old: Item, item: Item) => Item,
): Item[] {
  const unmatched = new Map<unknown, Item[]>();
  for (const old of kept) {
    const alike = unmatched.get(keyOf(old));
    if (alike) alike.push(old);
    else unmatched.set(keyOf(old), [old]);
  }
  const joined = now.map((item) => {
    const alike = unmatched.get(keyOf(item)) ?? [];
    const index = alike.findIndex((old) => isSame(old, item));
    return index < 0 ? item : join(alike.splice(index, 1)[0]!, item);
  });
  return [...[...unmatched.values()].flat(), ...joined];
}

function mergedHistory(old: KeptCar['history'], now: KeptCar['history'], live: boolean): KeptCar['history'] {
  const laps = union<KeptLap>(
    old.laps,
    now.laps,
    ({ lap, lapMs }) => `${lap} ${lapMs}`,
    () => true,
    (kept, lap) => ({
      ...kept,
      driver: live ? lap.driver : kept.driver,
      sectorsMs: lap.sectorsMs.map((ms, index) => kept.sectorsMs[index] ?? ms),
      position: kept.position ?? lap.position,
      gapMs: kept.gapMs ?? lap.gapMs,
    }),
  );
  const stops = union(
    old.stops,
    now.stops,
    ({ lap }) => lap,
    () => true,
    (kept, stop) => ({
      ...(live ? stop : kept),
      laneMs: kept.laneMs ?? stop.laneMs,
      stopMs: kept.stopMs ?? stop.stopMs,
    }),
  );
  return {
    laps: laps.sort((a, b) => a.endedAtMs - b.endedAtMs),
    stops: stops.sort((a, b) => a.atMs - b.atMs),
    stints: now.stints.length + Number(live) > old.stints.length ? now.stints : old.stints,
  };
}

const certainty = ({ state, result }: KeptCar): number =>
  result?.confirmed ? 3 : result ? 2 : Number(state === 'finished');

/** Only the live game may lower a count, as it does after a rejoin or a docked lap. */
function mergedCar(old: KeptCar, car: KeptCar, later: boolean, live: boolean): KeptCar {
  const surer = certainty(car) - certainty(old);
  const replaces = later && (surer > 0 || (surer === 0 && (live || car.laps >= old.laps)));
  const { state, status, laps, stops, lastLapAtMs, gapMs, lapsDown, result } = replaces ? car : old;
  const bests = [old.bestLapMs, car.bestLapMs].filter((ms) => ms !== null);
  const progress = { state, status, laps, stops, lastLapAtMs, gapMs, lapsDown, result };
  const laterIds = live && car.id !== old.id ? [...new Set(old.laterIds).add(car.id)] : old.laterIds;
  return {
    // A replay is watched under a later roster.
    ...(live ? car : old),
    ...progress,
    id: old.id,
    ...(laterIds && { laterIds }),
    gridPosition: live ? (car.gridPosition ?? old.gridPosition) : (old.gridPosition ?? car.gridPosition),
    bestLapMs: bests.length > 0 ? Math.min(...bests) : null,
    history: mergedHistory(old.history, car.history, live),
  };
}

function mergedEvents(kept: RaceEvent[], now: RaceEvent[], pairs: Pairs): RaceEvent[] {
  const renamed = now.map((event) => ({ ...event, cars: event.cars.map((id) => pairs.get(id)?.id ?? id) }));
  const ids = new Set(kept.map(({ id }) => id));
  const latest = new Map(renamed.map((event) => [event.id, event]));
  const unseen = kept.filter(({ id }) => !latest.has(id));
  // The kept one stays, since verdicts go by its id.
  const others = union(
    unseen,
    renamed.filter(({ id }) => !ids.has(id)),
    ({ kind, cars }) => `${kind} ${cars.join()}`,
    (old, event) => event.kind === 'finish' || Math.abs(old.timeMs - event.timeMs) <= SAME_MS,
    (old) => old,
  );
  return [...kept.flatMap(({ id }) => latest.get(id) ?? []), ...others].sort((a, b) => a.timeMs - b.timeMs);
}

const stageOf = ({ session }: SessionFacts): number => resultsStage.options.indexOf(session.results);

/** `live` is true if `now` is the session as it happens. `officials` are kept ids too. */
export function merge(
  kept: SessionFacts,
  now: SessionFacts,
  { pairs, live, officials }: { pairs: Pairs; live: boolean; officials: ReadonlySet<string> },
): SessionFacts {
  const gotFurther = now.session.timeMs >= kept.session.timeMs - SAME_MS || lapsDriven(now) > lapsDriven(kept);
  const later = gotFurther && (live || (kept.session.results !== 'confirmed' && stageOf(now) >= stageOf(kept)));
  const current = new Map(
    now.cars.map((car) => {
      const old = pairs.get(car.id);
      return [old?.id ?? car.id, old ? mergedCar(old, car, later, live) : car];
    }),
  );
  const gone = (old: KeptCar): KeptCar => {
    if (!later) return old;
    // A car with no lap that is no longer listed was only carried over from the session before.
    const neverStarted = old.laps === 0 && old.history.laps.length === 0 && old.gridPosition === null;
    if (live && (officials.has(old.id) || neverStarted)) return { ...old, withdrawn: true };
    return old.state === 'racing' ? { ...old, state: 'stopped', status: 'out' } : old;
  };
  const earlier = new Map(kept.cars.map((old) => [old.id, current.get(old.id) ?? gone(old)]));
  const cars = [...new Map(later ? [...current, ...earlier] : [...earlier, ...current]).values()];
  return { session: later ? now.session : kept.session, cars, events: mergedEvents(kept.events, now.events, pairs) };
}
