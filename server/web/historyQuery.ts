import { badInput, notFound, type Refusal } from '../../shared/refusal';

/** The parameters of `/api/history`, on the broadcast PC and on an edge. */
export interface HistoryQuery {
  id: string | undefined;
  sinceMs: number | undefined;
}

export function historyQuery(query: URLSearchParams): HistoryQuery {
  const since = query.get('sinceMs');
  if (since !== null && !/^-?\d{1,15}(\.\d+)?$/.test(since)) {
    throw badInput('sinceMs must be a number of milliseconds.');
  }
  return { id: query.get('id') ?? undefined, sinceMs: since === null ? undefined : Number(since) };
}

export const noSuchCar = (): Refusal => notFound('No car in this session has that id. /api/state lists them.');
