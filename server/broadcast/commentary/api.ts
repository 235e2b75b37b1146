import type { Standings } from '../../league/championship/live';
import type { CrewNotes } from '../../league/roster/crewNotes';
import type { ApiWith } from '../../services';
import type { GraphicsController } from '../graphics/graphicsController';
import { rowOf } from '../graphics/input';
import { TalkingPoints } from './talkingPoints';

const POLL_MS = 1000;

interface Needs extends ApiWith<'race'> {
  graphics: GraphicsController;
  standings: () => Standings;
  notes: CrewNotes;
}

export function serveCommentary({ channels, race, graphics, standings, notes }: Needs): void {
  const points = new TalkingPoints(race, standings);
  // The championship can change while the race stands still.
  channels.poll('talkingPoints', POLL_MS, () => points.read());

  const notesChanged = channels.serve('driverNotes', () => {
    if (!notes.any) return null;
    const row = rowOf(race.rows(), graphics.state.subject ?? undefined);
    return { driver: row?.displayName ?? null, notes: (row && notes.of(race.driverOf(row.plid))) ?? null };
  });
  for (const signal of [race.changed, graphics.changed]) signal.on(notesChanged);
}
