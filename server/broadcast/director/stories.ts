import { lapStories } from './lapStories';
import { raceStories } from './raceStories';
import { placeName, priorityOf, stake, type RaceSnapshot, type Story } from './story';

/** A car off air for this long is half as overdue as one that was never seen. */
const OVERDUE_MS = 300_000;

/** What fills the time between the action: each class's leader, and whoever has not been seen. */
function portraits(snapshot: RaceSnapshot): Story[] {
  return snapshot.rows.map((row) => {
    const overdue = 1 - OVERDUE_MS / (OVERDUE_MS + snapshot.airtime.unseenMs(row));
    const place = placeName(snapshot, row, row.classPosition);
    if (row.status !== 'running') {
      const reason = row.status === 'finished' ? `Finishes in ${place}` : `In the pit lane, from ${place}`;
      return { kind: 'portrait', row, worth: 0.03 * stake(row.position), reason };
    }
    if (row.classPosition === 1)
      return { kind: 'portrait', row, worth: 0.1 + 0.09 * Math.sqrt(overdue), reason: `In ${place}` };
    const reason = overdue > 0.6 ? `In ${place}, not seen for a while` : `In ${place}`;
    return { kind: 'portrait', row, worth: (0.06 + 0.12 * overdue) * (0.85 + 0.15 * stake(row.classPosition)), reason };
  });
}

/** A car with two fights keeps to the one in the picture, or the framing would swing between them. */
const LOYALTY = 2;

/** Each car's best story, best first. `onAir` is the story in the picture. */
export function rankStories(
  snapshot: RaceSnapshot,
  incidents: readonly Story[],
  onAir: Story | undefined,
  weight: (story: Story) => number,
): Story[] {
  const racing = snapshot.session.kind === 'race';
  const action = [...(racing ? raceStories(snapshot) : lapStories(snapshot)), ...incidents];
  const pull = ({ row, other, worth }: Story): number =>
    other && row.id === onAir?.row.id && other.id === onAir.other?.id ? worth * LOYALTY : worth;
  const candidates = [...action, ...portraits(snapshot)];
  const byCar = new Map<number, Story>();
  for (const story of candidates.sort((a, b) => priorityOf(b) - priorityOf(a) || pull(b) - pull(a))) {
    const best = byCar.get(story.row.plid);
    if (!best) byCar.set(story.row.plid, story);
    else if (story.kind !== 'portrait' && best.kind !== 'portrait' && best.kind !== 'start') {
      // The middle car of three shows both fights.
      best.worth += story.worth;
      best.unfolding ||= story.unfolding;
      best.imminent ||= story.imminent;
    }
  }
  const stories = [...byCar.values()];
  for (const row of racing && !snapshot.neutralised ? snapshot.rows : []) {
    const story = byCar.get(row.plid);
    if (story && priorityOf(story) === 0) story.worth += snapshot.airtime.claimOf(row);
  }
  for (const story of stories) story.worth *= weight(story);
  return stories.filter(({ worth }) => worth > 0).sort((a, b) => priorityOf(b) - priorityOf(a) || b.worth - a.worth);
}
