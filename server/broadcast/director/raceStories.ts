import { formatTime } from '../../../shared/format';
import type { TimingRow } from '../../../shared/protocol/race';
import { neutralisedStories } from './neutralisedStories';
import { placeName, PRIORITY, stake, untilLineMs, type RaceSnapshot, type Story } from './story';

const START_MS = 15_000;
/** A pass is followed for this long, to show whether it sticks. */
const OUTCOME_MS = 1500;
/** What a fight is worth for being close, and for a pass that is certain. */
const CLOSE_WORTH = 1;
const PASS_WORTH = 6;
/** From this chance of a pass, the camera is not changed. */
const IMMINENT = 0.08;
/** On the last lap, a close fight for the win goes before all but a likely pass for a lower place. */
const FOR_THE_WIN = 3;
/** The camera goes to the winner this long before the flag is due, and stays this long after it. */
const RUN_IN_MS = 10_000;
const CELEBRATION_MS = 4000;

/** Why the front of the field must be on air, if a start is near. Every green flag is one. */
function startReason({ session, nowMs }: RaceSnapshot): string | undefined {
  const { phase, startedAtMs, greenAtMs } = session;
  if (phase === 'grid') return 'The grid';
  if (phase === 'finished') return undefined;
  if (session.neutralised) return session.controlEnding ? 'Waiting for the green flag' : undefined;
  if (greenAtMs !== null && greenAtMs !== startedAtMs) return nowMs - greenAtMs < START_MS ? 'The restart' : undefined;
  const away = startedAtMs !== null && nowMs - startedAtMs < START_MS && (session.lap <= 1 || greenAtMs !== null);
  return away ? 'The start' : undefined;
}

function start(snapshot: RaceSnapshot): Story[] {
  const { rows } = snapshot;
  const reason = startReason(snapshot);
  if (!reason) return [];
  // The camera stays with its car if that loses the lead off the line.
  return rows.slice(0, 4).map((row, index) => {
    const other = index === 0 ? rows[1] : undefined;
    return { kind: 'start', row, other, worth: stake(index + 1), reason, priority: PRIORITY.start };
  });
}

function fights(snapshot: RaceSnapshot): Story[] {
  return snapshot.fights.flatMap(({ front, behind, threat, closeness, alongside, passedAtMs }): Story[] => {
    const position = Math.min(front.classPosition, behind.classPosition);
    const place = placeName(snapshot, front, position);
    const justPassed = passedAtMs !== undefined && snapshot.nowMs - passedAtMs < OUTCOME_MS;
    const forTheWin = snapshot.session.phase === 'finalLap' && Math.min(front.position, behind.position) === 1;
    const worth = (forTheWin ? FOR_THE_WIN : stake(position)) * (CLOSE_WORTH * closeness + PASS_WORTH * threat);
    const unfolding = justPassed || alongside;
    const imminent = threat > IMMINENT;
    const reason = `${unfolding ? 'Side by side' : 'Battle'} for ${place}`;
    return [
      { kind: 'attack', row: behind, other: front, worth, reason, unfolding, imminent },
      { kind: 'defence', row: front, other: behind, worth: worth * 0.98, reason, unfolding, imminent },
    ];
  });
}

function pitStops(snapshot: RaceSnapshot): Story[] {
  return snapshot.rows
    .filter((row) => row.status === 'pit' && snapshot.nowMs - (row.pit?.enteredAtMs ?? -Infinity) < 60_000)
    .map((row) => {
      const reason = `Pit stop from ${placeName(snapshot, row, row.classPosition)}`;
      // With no racing on the road, the pits are where places change.
      const worth = 0.2 * stake(row.classPosition) + 0.4 / row.classPosition + (snapshot.neutralised ? 1.6 : 0);
      return { kind: 'pit', row, worth, reason };
    });
}

function finishOf(snapshot: RaceSnapshot, row: TimingRow): Story | undefined {
  const { session, nowMs, finishedAtMs } = snapshot;
  const place = placeName(snapshot, row, row.classPosition);
  const winsClass = row.classPosition === 1;
  const worth = winsClass ? 6 : 1.5 * stake(row.classPosition);
  const priority = row.position === 1 ? PRIORITY.win : 0;

  if (row.status === 'finished') {
    const time = row.result ? ` in ${formatTime(row.result.totalMs)}` : '';
    const reason = winsClass ? `Wins${place.replace('the lead', '')}${time}` : `Finishes in ${place}`;
    return nowMs - (finishedAtMs.get(row.id) ?? -Infinity) < (winsClass ? CELEBRATION_MS : 1000)
      ? { kind: 'finish', row, worth, reason, priority }
      : undefined;
  }
  const flagAwaits = session.phase === 'finished' || (session.phase === 'finalLap' && row.position === 1);
  // With no lap time to go by, the leader is followed for the whole last lap.
  const dueMs = untilLineMs(snapshot, row) ?? (row.position === 1 ? 0 : Infinity);
  if (!flagAwaits || dueMs > RUN_IN_MS) return undefined;
  const soonestFirst = 1 - Math.max(0, dueMs) / RUN_IN_MS / 2;
  return { kind: 'finish', row, worth: worth * soonestFirst, reason: `To the flag, in ${place}`, priority };
}

export const raceStories = (snapshot: RaceSnapshot): Story[] => [
  ...start(snapshot),
  ...fights(snapshot),
  ...neutralisedStories(snapshot),
  ...pitStops(snapshot),
  ...snapshot.rows.flatMap((row) => finishOf(snapshot, row) ?? []),
];
