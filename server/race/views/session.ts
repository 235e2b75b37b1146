import { clamp } from '../../../shared/maths';
import type { Session } from '../../../shared/protocol/race';
import type { Outcome } from '../classification';
import type { SessionState } from '../sessionState';
import type { Entrant } from '../ledger/entrant';
import { byClass } from '../events/eventDetectors';
import { bestsOf, type Bests } from './bests';
import { outcomesOf } from './outcomes';
import { flagOf, lapStateOf } from './rows';

function phaseOf(session: SessionState, entrants: Entrant[], timeMs: number): Session['phase'] {
  if (session.format.kind === 'none') return 'none';
  if (session.ledger.ended || entrants.some(({ finished }) => finished)) return 'finished';
  if (!session.started) return 'grid';
  const timeIsUp = timeMs >= (session.endsAtMs ?? Infinity);
  if (session.racing)
    return timeIsUp || (entrants[0]?.laps ?? 0) + 1 >= (session.format.laps ?? Infinity) ? 'finalLap' : 'running';
  if (!timeIsUp) return 'running';
  return entrants.some((entrant) => lapStateOf(session, entrant) === 'flying') ? 'finalLap' : 'finished';
}

/** Results are confirmed once nobody who could still finish is without one. */
function resultsOf(session: SessionState, entrants: Entrant[], phase: Session['phase']): Session['results'] {
  const { racing, ledger } = session;
  if (phase !== 'finished') return 'none';
  if (!racing) return ledger.underWay ? 'confirmed' : 'none';
  if (!entrants.some(({ finished }) => finished)) return 'none';
  const settled = ({ result, state }: Outcome): boolean =>
    state === 'finished' ? result?.confirmed === true : ledger.ended || state === 'stopped';
  return outcomesOf(session, false).every(settled) ? 'confirmed' : 'provisional';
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

export function sessionOf(session: SessionState, timeMs: number, rate: number): Session {
  const { kind, track, laps, durationMs } = session.format;
  const { sectorCount } = session.ledger;
  const { motions, started, control, endsAtMs = 0 } = session;
  const entrants = motions.map(({ entrant }) => entrant);
  const phase = phaseOf(session, entrants, timeMs);
  const [leader] = entrants;
  const classes = [...byClass(motions)].map(([name, members]) => {
    const bests = bestsOf(members, sectorCount);
    return { name, cars: members.length, fastestLap: fastestLapOf(bests), bestSectorsMs: bests.sectorsMs };
  });
  return {
    id: session.id,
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
    startedAtMs: started && kind !== 'none' ? (session.startedAtMs ?? null) : null,
    control: control.state,
    controlEnding: control.ending,
    suspected: control.suspected,
    neutralised: control.neutralised,
    greenAtMs: control.greenAtMs ?? null,
    remainingMs: durationMs === null ? null : started ? clamp(endsAtMs - timeMs, 0, durationMs) : durationMs,
    yellow: started && phase !== 'finished' && motions.some((motion) => flagOf(session, motion) === 'yellow'),
    results: resultsOf(session, entrants, phase),
    fastestLap: classes.length === 1 ? (classes[0]?.fastestLap ?? null) : fastestLapOf(bestsOf(motions, sectorCount)),
  };
}
