// Releases 0.1.0 and 0.2.0 kept the rows of the timing page, and had the date and the source only in the index.
import { z } from 'zod';
import type { CarHistory, RaceEvent, Session, TimingRow } from '../../../shared/protocol/race';
import type { KeptResult } from '../../../shared/protocol/results';
import type { Outcome } from '../../race/classification';
import { keptCar, type SessionRecord } from './record';

interface Version1 {
  session: Session;
  rows: TimingRow[];
  history: CarHistory[];
  events: RaceEvent[];
}

const list = z.array(z.looseObject({}));
const outline = z.object({ session: z.looseObject({}), rows: list, history: list, events: list });

function outcomeOf(row: TimingRow): Outcome {
  const { status, result, position } = row;
  const state = status === 'finished' ? status : status === 'out' || status === 'garage' ? 'stopped' : 'racing';
  return { ...row, state, lastLapAtMs: null, result: result && { ...result, position } };
}

/** Undefined if it is no such file. */
export function fromVersion1(
  data: unknown,
  { id, endedAt, rehearsal }: Pick<KeptResult, 'id' | 'endedAt' | 'rehearsal'>,
): SessionRecord | undefined {
  if (!outline.safeParse(data).success) return undefined;
  const { session, rows, history, events } = data as Version1;
  const histories = new Map(history.map((car) => [car.id, car]));
  return {
    id,
    endedAt,
    source: rehearsal ? 'rehearsal' : 'live',
    session: { ...session, over: true },
    cars: rows.map((row) => keptCar(row, outcomeOf(row), histories.get(row.id))),
    events,
    decisions: [],
    verdicts: {},
  };
}
