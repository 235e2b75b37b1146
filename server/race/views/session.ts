import { clamp } from '../../../shared/maths';
import type { Session } from '../../../shared/protocol/race';
import type { Heat } from '../heat';
import type { Entrant } from '../ledger/entrant';
import { byClass } from '../stories/lookout';
import { bestsOf, type Bests } from './bests';
import { flagOf, lapStateOf } from './rows';

function phaseOf(heat: Heat, entrants: Entrant[], timeMs: number): Session['phase'] {
  if (heat.format.kind === 'none') return 'none';
  if (heat.ledger.ended || entrants.some(({ finished }) => finished)) return 'finished';
  if (!heat.started) return 'grid';
  const timeIsUp = timeMs >= (heat.endsAtMs ?? Infinity);
  if (heat.racing)
    return timeIsUp || (entrants[0]?.laps ?? 0) + 1 >= (heat.format.laps ?? Infinity) ? 'finalLap' : 'running';
  if (!timeIsUp) return 'running';
  return entrants.some((entrant) => lapStateOf(heat, entrant) === 'flying') ? 'finalLap' : 'finished';
}

/** Results are confirmed once nobody who could still finish is without one. */
function resultsOf({ racing, ledger }: Heat, entrants: Entrant[], phase: Session['phase']): Session['results'] {
  if (phase !== 'finished') return 'none';
  if (!racing) return ledger.underWay ? 'confirmed' : 'none';
  if (!entrants.some(({ finished }) => finished)) return 'none';
  const settled = ({ result, finished, status }: Entrant): boolean =>
    finished ? result?.confirmed === true : ledger.ended || status === 'out' || status === 'garage';
  return entrants.every(settled) ? 'confirmed' : 'provisional';
}

function fastestLapOf({ fastest, sectorsMs }: Bests): Session['fastestLap'] {
  if (!fastest || fastest.bestLapMs === null) return null;
  // A time that is known only from a result has no lap number.
  const lap = fastest.bestLap?.lapMs === fastest.bestLapMs ? fastest.bestLap : undefined;
  return {
    id: fastest.id,
    lapMs: fastest.bestLapMs,
    lap: lap?.lap ?? 0,
    sectorsMs: lap?.sectorsMs ?? sectorsMs.map(() => null),
  };
}

export function sessionOf(heat: Heat, timeMs: number, rate: number): Session {
  const { kind, track, laps, durationMs } = heat.format;
  const { runners } = heat.field;
  const { sectorCount } = heat.ledger;
  const { started, endsAtMs = 0 } = heat;
  const entrants = runners.map(({ entrant }) => entrant);
  const phase = phaseOf(heat, entrants, timeMs);
  const [leader] = entrants;
  const classes = [...byClass(runners)].map(([name, members]) => {
    const bests = bestsOf(members, sectorCount);
    return { name, cars: members.length, fastestLap: fastestLapOf(bests), bestSectorsMs: bests.sectorsMs };
  });
  return {
    id: heat.id,
    kind,
    track,
    timeMs,
    rate,
    phase,
    laps,
    durationMs,
    sectorCount,
    classes,
    lap: clamp((leader?.laps ?? 0) + (leader?.finished ? 0 : 1), 1, laps ?? Infinity),
    startedAtMs: started && kind !== 'none' ? (heat.startedAtMs ?? null) : null,
    remainingMs: durationMs === null ? null : started ? clamp(endsAtMs - timeMs, 0, durationMs) : durationMs,
    yellow: started && phase !== 'finished' && runners.some((runner) => flagOf(heat, runner) === 'yellow'),
    results: resultsOf(heat, entrants, phase),
    fastestLap: classes.length === 1 ? (classes[0]?.fastestLap ?? null) : fastestLapOf(bestsOf(runners, sectorCount)),
  };
}
