import type { GameEventOf } from '../../../shared/game/events';
import { LINES_PER_LAP, pushCapped, type Entrant, type Lap, type LapStart } from './entrant';
import type { TimingFact } from './facts';

const MOST_LINES = 20_000;

/** The time between each line and the one before, where both are known. */
export function sectorsOf(linesMs: readonly (number | null)[]): (number | null)[] {
  return linesMs.map((endMs, index) => {
    const startMs = index === 0 ? 0 : (linesMs[index - 1] ?? null);
    return endMs === null || startMs === null || endMs <= startMs ? null : endMs - startMs;
  });
}

const padded = (splitsMs: readonly (number | null)[], count: number): (number | null)[] =>
  Array.from({ length: count }, (_, index) => splitsMs[index] ?? null);

function passLine(entrant: Entrant, fact: TimingFact, sectorsMs: (number | null)[]): void {
  const { lineTimes, bestSectorsMs } = entrant;
  lineTimes.set(entrant.line, fact.totalMs);
  if (lineTimes.size > MOST_LINES) lineTimes.delete(lineTimes.keys().next().value ?? 0);
  if (!entrant.returning) entrant.gameStops = Math.max(entrant.gameStops, fact.stops);
  entrant.penalty = fact.penalty;
  entrant.fuel = fact.fuel;
  const index = sectorsMs.length - 1;
  const sectorMs = sectorsMs[index] ?? null;
  if (sectorMs !== null) bestSectorsMs[index] = Math.min(sectorMs, bestSectorsMs[index] ?? Infinity);
}

export function recordSplit(entrant: Entrant, fact: GameEventOf<'split'>, atMs: number, sectorCount: number): boolean {
  if (fact.split < 1 || fact.split >= LINES_PER_LAP) return false;
  if (fact.splitMs !== null)
    noteLapStart(entrant, startBefore(entrant.gameLaps, fact, atMs, fact.splitMs), sectorCount);
  entrant.splitsMs = [...padded(entrant.splitsMs, fact.split - 1), fact.splitMs];
  passLine(entrant, fact, sectorsOf(entrant.splitsMs));
  if (fact.splitMs === null) entrant.lapState = 'out';
  else if (entrant.lapStartedAtMs === null && !entrant.inPitLane) {
    entrant.lapStartedAtMs = atMs - fact.splitMs;
    entrant.lapState = 'flying';
  }
  return true;
}

export function recordLap(entrant: Entrant, fact: GameEventOf<'lap'>, atMs: number, sectorCount: number): Lap {
  const { lapMs } = fact;
  if (lapMs !== null) noteLapStart(entrant, startBefore(fact.laps - 1, fact, atMs, lapMs), sectorCount);
  entrant.lapBegun = startBefore(fact.laps, fact, atMs, 0);
  const sectorsMs = sectorsOf([...padded(entrant.splitsMs, sectorCount - 1), lapMs]);
  Object.assign(entrant, { gameLaps: fact.laps, returning: false, splitsMs: [], lapStartedAtMs: atMs });
  passLine(entrant, fact, sectorsMs);

  const { laps, driver, pittedThisLap: pitted } = entrant;
  const lap: Lap = { lap: laps, lapMs, sectorsMs, endedAtMs: atMs, position: null, gapMs: null, driver, pitted, fact };
  keepLap(entrant, lap);
  entrant.pittedThisLap = false;
  entrant.lapState = entrant.inPitLane ? 'in' : 'flying';
  return lap;
}

function keepLap(entrant: Entrant, lap: Lap): void {
  const { lapMs } = lap;
  pushCapped(entrant.history, lap);
  entrant.lastLap = lap;
  if (lapMs !== null && lapMs <= (entrant.bestLapMs ?? Infinity) && lapMs !== entrant.bestLap?.lapMs) {
    entrant.bestLap = lap;
    entrant.bestLapMs = lapMs;
  }
}

/** Every timing packet implies when its lap began. So a lap whose own packet was missed lies between two such starts. */
export function noteLapStart(entrant: Entrant, start: LapStart, sectorCount: number): void {
  const { lapBegun: before, plid, driver, penalty, fuel, gameStops: stops } = entrant;
  const { gameLaps, totalMs } = start;
  entrant.lapBegun = start;
  // Only a lap that positions or a result have counted: outside races, the clock also runs between laps.
  const missedOne = before?.gameLaps === gameLaps - 1 && entrant.gameLaps === gameLaps;
  if (!missedOne || totalMs <= before.totalMs) return;

  const lap = entrant.carriedLaps + gameLaps;
  const lapMs = totalMs - before.totalMs;
  entrant.lineTimes.set(lap * LINES_PER_LAP, totalMs);
  keepLap(entrant, {
    lap,
    lapMs,
    driver,
    position: null,
    gapMs: null,
    sectorsMs: padded([], sectorCount),
    endedAtMs: before.atMs + lapMs,
    pitted: entrant.stopHistory.at(-1)?.lap === lap,
    fact: { type: 'lap', plid, laps: gameLaps, lapMs, totalMs, stops, penalty, fuel },
  });
}

const startBefore = (gameLaps: number, { totalMs }: TimingFact, atMs: number, intoLapMs: number): LapStart => ({
  gameLaps,
  totalMs: totalMs - intoLapMs,
  atMs: atMs - intoLapMs,
});

/** Where the car stood as it crossed the line. Cars whose crossing was not seen still count as ahead. */
export function placeLap(lap: Lap, entrant: Entrant, field: readonly Entrant[]): void {
  let position = 1;
  let firstMs = lap.fact.totalMs;
  let complete = true;
  for (const other of field) {
    if (other === entrant || other.laps < lap.lap) continue;
    position++;
    const totalMs = other.lineTimes.get(lap.lap * LINES_PER_LAP);
    if (totalMs === undefined) complete = false;
    else firstMs = Math.min(firstMs, totalMs);
  }
  lap.position = position;
  lap.gapMs = complete ? lap.fact.totalMs - firstMs : null;
}
