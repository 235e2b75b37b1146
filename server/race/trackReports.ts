import type { GameEvent } from '../../shared/game/events';
import type { SessionState } from './sessionState';

type TrackReport = Extract<GameEvent, { type: 'flag' | 'objectHit' | 'trackLimits' }>;

/** Flags, impacts and speeding, which the ledger does not keep. `nowMs` is undefined during a seek. */
export function applyTrackReport(session: SessionState, report: TrackReport, nowMs: number | undefined): void {
  const { plid } = report;
  if (report.type === 'flag') {
    if (report.on) session.flags.set(plid, report.flag);
    else if (session.flags.get(plid) === report.flag) session.flags.delete(plid);
  } else if (report.type === 'trackLimits' && report.cause === 'speeding') {
    session.onSpeeding(plid, nowMs ?? report.timeMs, nowMs !== undefined);
  } else session.onImpact(plid);
}
