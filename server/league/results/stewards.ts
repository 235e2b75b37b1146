// The stewards' changes to a session. Each answers the changed record, or refuses.
import { randomBytes } from 'node:crypto';
import type { CommandBody } from '../../../shared/protocol';
import type { Ruling } from '../../../shared/protocol/graphics';
import type { RaceEvent } from '../../../shared/protocol/race';
import type { Decision, Incident } from '../../../shared/protocol/results';
import { badInput, notFound, notNow } from '../../../shared/refusal';
import type { OpenSession } from './keeper';
import { competitors, type SessionRecord } from './record';

const MAX_DECISIONS = 1000;
const KINDS: RaceEvent['kind'][] = ['contact', 'spin', 'off', 'speeding', 'penalty'];

/** A stewards' banner, about the live row `car`. */
export interface StewardsNews {
  car: string;
  ruling: Ruling;
}

/** The game's penalty for speeding is listed as the speeding itself. */
const isIncident = (event: RaceEvent): boolean =>
  KINDS.includes(event.kind) && !(event.kind === 'penalty' && event.reason === 'speeding');

/** The game applies its own time penalties. One that race control typed is only words until the stewards apply it. */
function proposalOf(event: RaceEvent): Incident['proposal'] {
  if (event.kind !== 'penalty' || event.penalty !== 'time' || !event.seconds) return null;
  return { addMs: event.seconds * 1000, reason: event.cause || event.text };
}

export function incidentsOf({ events, verdicts, decisions }: SessionRecord): Incident[] {
  const decided = new Set(decisions.map(({ incident }) => incident));
  return events.filter(isIncident).map((event) => {
    const { id, kind, timeMs, lap, cars, text } = event;
    const verdict = decided.has(id) ? 'decided' : (verdicts[id] ?? null);
    return { id, kind, timeMs, lap, cars, text, verdict, proposal: proposalOf(event) };
  });
}

export function incidentOf(record: SessionRecord, id: string): Incident {
  const incident = incidentsOf(record).find((other) => other.id === id);
  if (!incident) throw notFound('That session has no incident with that id.');
  return incident;
}

export function amend({ record, present }: OpenSession, body: CommandBody<'results.amend'>): SessionRecord {
  const { reason, addMs = 0, addLaps = 0, disqualify = false, incident } = body;
  const named = present?.keptCarId(body.car) ?? body.car;
  const car = competitors(record).find((other) => other.id === named || other.laterIds?.includes(named));
  if (!car) throw notFound('That session has no car with that id. Use the id of a row in its results.');
  const { id } = car;
  if (incident !== undefined) incidentOf(record, incident);
  if (record.decisions.length >= MAX_DECISIONS) throw notNow(`A session holds ${MAX_DECISIONS} decisions at most.`);
  // A car that is still racing may yet drive the laps that it is docked.
  const laps = record.decisions.reduce((sum, other) => sum + (other.car === id ? other.addLaps : 0), car.laps);
  if (addLaps < 0 && laps + addLaps < 0 && (!present || car.state === 'finished')) {
    throw badInput(`addLaps: ${car.displayName} has only ${laps} to lose.`);
  }
  const madeAt = new Date().toISOString();
  const decision: Decision = {
    id: randomBytes(4).toString('hex'),
    car: id,
    reason,
    addMs,
    addLaps,
    disqualify,
    madeAt,
    incident,
  };
  return { ...record, decisions: [...record.decisions, decision] };
}

/** Without `id`, the latest. */
export function undo(record: SessionRecord, id: string | undefined): SessionRecord {
  const undone = record.decisions.findLast((decision) => id === undefined || decision.id === id);
  if (!undone) {
    throw id === undefined
      ? notNow('There is no decision to undo.')
      : notFound('That session has no decision with that id.');
  }
  return { ...record, decisions: record.decisions.filter((decision) => decision !== undone) };
}

export function mark(record: SessionRecord, { incident, verdict }: CommandBody<'stewards.mark'>): SessionRecord {
  if (incidentOf(record, incident).verdict === 'decided') throw notNow('That incident has a decision. Undo it first.');
  const others = Object.entries(record.verdicts).filter(([id]) => id !== incident);
  return { ...record, verdicts: Object.fromEntries(verdict ? [...others, [incident, verdict]] : others) };
}

function newsAbout({ present }: OpenSession, car: string | undefined, ruling: Ruling): StewardsNews {
  if (!present || !car) throw notNow('Only the session on show can go on air. Leave out `onAir`.');
  return { car: present.rowId(present.keptCarId(car)), ruling };
}

export function decisionNews(session: OpenSession, body: CommandBody<'results.amend'>): StewardsNews {
  const { car, addMs, addLaps, disqualify, reason } = body;
  return newsAbout(session, car, { addMs, addLaps, disqualify, reason });
}

export function verdictNews(session: OpenSession, id: string, verdict: NonNullable<Incident['verdict']>): StewardsNews {
  const { kind, cars, lap } = incidentOf(session.record, id);
  const about = kind === 'contact' || kind === 'speeding' ? kind : 'incident';
  return newsAbout(session, cars[0], { verdict, about, lap });
}
