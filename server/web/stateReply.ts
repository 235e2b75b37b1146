import type { LinkStatus } from '../../shared/protocol/link';
import type { Session, Standing } from '../../shared/protocol/race';
import type { RouteReply } from './routes';

type SessionSummary = Pick<Session, 'kind' | 'track' | 'timeMs' | 'control'>;

const NO_SESSION: SessionSummary = { kind: 'none', track: '', timeMs: 0, control: 'green' };

/** The answer to GET /api/state, which the broadcast PC and its edges give alike. */
export function stateReply(
  { status, reason }: LinkStatus,
  { kind, track, timeMs, control }: SessionSummary = NO_SESSION,
  standings: Standing[] = [],
): RouteReply {
  return { json: { link: { status, reason }, session: { kind, track, timeMs, control }, standings } };
}
