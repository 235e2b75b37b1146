import type { RaceEvent } from '../../../shared/protocol/race';
import { lapStories } from './lapStories';
import { raceStories } from './raceStories';
import { placeName, stake, type RaceSnapshot, type Story } from './story';

/** After this an incident is over, and belongs to the replay. */
export const INCIDENT_MS = 6000;
/** A car off air for this long is half as overdue as one that was never seen. */
const OVERDUE_MS = 300_000;

const CONTACT = { light: 0.15, medium: 1, heavy: 3 };

function gravity(event: RaceEvent): number {
  if (event.kind === 'contact') return CONTACT[event.severity];
  return event.kind === 'spin' ? 2 : event.kind === 'stopped' ? 1 : event.kind === 'off' ? 0.8 : 0;
}

function incidents({ events, rows, nowMs, session }: RaceSnapshot): Story[] {
  return events.flatMap((event): Story[] => {
    const [row, other] = gravity(event) > 0 ? rows.filter(({ id }) => event.cars.includes(id)) : [];
    if (!row) return [];
    const freshness = 1 - (nowMs - event.timeMs) / INCIDENT_MS / 2;
    const importance = session.kind === 'race' ? 0.1 + 0.6 * stake(row.classPosition) + 0.6 / row.classPosition : 0.5;
    return [{ kind: 'incident', row, other, worth: gravity(event) * importance * freshness, reason: event.text }];
  });
}

/** What fills the time between the action: each class's leader, and whoever has not been seen. */
function portraits(snapshot: RaceSnapshot): Story[] {
  return snapshot.rows.map((row) => {
    const overdue = 1 - OVERDUE_MS / (OVERDUE_MS + snapshot.unseenMs(row));
    const place = placeName(snapshot, row, row.classPosition);
    if (row.status !== 'running') {
      const reason = row.status === 'finished' ? `Finishes in ${place}` : `In the pit lane, from ${place}`;
      return { kind: 'portrait', row, worth: 0.05 * stake(row.position), reason };
    }
    if (row.classPosition === 1)
      return { kind: 'portrait', row, worth: 0.17 + 0.15 * Math.sqrt(overdue), reason: `In ${place}` };
    const reason = overdue > 0.6 ? `In ${place}, not seen for a while` : `In ${place}`;
    return { kind: 'portrait', row, worth: (0.1 + 0.2 * overdue) * (0.85 + 0.15 * stake(row.classPosition)), reason };
  });
}

/** A second story on the same car, such as the other fight of the middle car of three, counts for this much. */
const SECOND_STORY = 0.6;

/** A car with two fights keeps to the one in the picture, or the framing would swing between them. */
const LOYALTY = 2;

/** Each car's best story, best first. `framedId` is the second car of the shot on air. */
export function rankStories(
  snapshot: RaceSnapshot,
  framedId: string | undefined,
  weight: (story: Story) => number,
): Story[] {
  const action = [
    ...(snapshot.session.kind === 'race' ? raceStories(snapshot) : lapStories(snapshot)),
    ...incidents(snapshot),
  ];
  const pull = ({ worth, other }: Story): number => (other && other.id === framedId ? worth * LOYALTY : worth);
  const byCar = new Map<number, Story>();
  for (const story of [...action, ...portraits(snapshot)].sort((a, b) => pull(b) - pull(a))) {
    const best = byCar.get(story.row.plid);
    if (!best) byCar.set(story.row.plid, story);
    else if (story.kind !== 'portrait' && best.kind !== 'portrait') {
      best.worth = Math.max(best.worth, story.worth) + Math.min(best.worth, story.worth) * SECOND_STORY;
      best.unfolding ||= story.unfolding;
    }
  }
  return [...byCar.values()]
    .map((story) => ({ ...story, worth: story.worth * weight(story) }))
    .filter(({ worth }) => worth > 0)
    .sort((a, b) => b.worth - a.worth);
}
