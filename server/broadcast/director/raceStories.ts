import { formatTime } from '../../../shared/format';
import type { TimingRow } from '../../../shared/protocol/race';
import { placeName, stake, UNMISSABLE, untilLineMs, type RaceSnapshot, type Story } from './story';

const START_MS = 15_000;
/** A pass is followed for this long, to show whether it sticks. */
const OUTCOME_MS = 1500;
const PASS_WORTH = 6;
/** On the last lap, a close fight for the win goes before a pass for a lower place. */
const FOR_THE_WIN = 6;
/** The camera goes to the winner this long before the flag is due, and stays this long after it. */
const RUN_IN_MS = 15_000;
const CELEBRATION_MS = 4000;

function start({ session, nowMs, rows }: RaceSnapshot): Story[] {
  const [row, other] = rows;
  const away = session.startedAtMs !== null && nowMs - session.startedAtMs < START_MS && session.lap <= 1;
  if (!row || (session.phase !== 'grid' && !away)) return [];
  const front = rows
    .slice(0, 4)
    .map((car): Story => ({ kind: 'start', row: car, worth: UNMISSABLE, reason: 'The start' }));
  return [
    { kind: 'start', row, other, worth: UNMISSABLE, reason: session.phase === 'grid' ? 'The grid' : 'The start' },
    ...front.slice(1),
  ];
}

function fights(snapshot: RaceSnapshot): Story[] {
  return snapshot.fights.flatMap(({ front, behind, threat, closeness, alongside, passedAtMs }): Story[] => {
    const position = Math.min(front.classPosition, behind.classPosition);
    const place = placeName(snapshot, front, position);
    const justPassed = passedAtMs !== undefined && snapshot.nowMs - passedAtMs < OUTCOME_MS;
    const forTheWin = snapshot.session.phase === 'finalLap' && Math.min(front.position, behind.position) === 1;
    const worth = (forTheWin ? FOR_THE_WIN : stake(position)) * (closeness + PASS_WORTH * threat);
    const unfolding = justPassed || alongside;
    const reason = `${unfolding ? 'Side by side' : 'Battle'} for ${place}`;
    return [
      { kind: 'attack', row: behind, other: front, worth, reason, unfolding },
      { kind: 'defence', row: front, other: behind, worth: worth * 0.98, reason, unfolding },
    ];
  });
}

function pitStops(snapshot: RaceSnapshot): Story[] {
  return snapshot.rows
    .filter((row) => row.status === 'pit' && snapshot.nowMs - (row.pit?.enteredAtMs ?? -Infinity) < 60_000)
    .map((row) => {
      const reason = `Pit stop from ${placeName(snapshot, row, row.classPosition)}`;
      return { kind: 'pit', row, worth: 0.2 * stake(row.classPosition) + 0.4 / row.classPosition, reason };
    });
}

function finishOf(snapshot: RaceSnapshot, row: TimingRow): Story | undefined {
  const { session, nowMs, events } = snapshot;
  const place = placeName(snapshot, row, row.classPosition);
  const winsClass = row.classPosition === 1;
  const worth = row.position === 1 ? UNMISSABLE * 2 : winsClass ? 6 : 1.5 * stake(row.classPosition);

  if (row.status === 'finished') {
    const finishedAtMs =
      events.find((event) => event.kind === 'finish' && event.cars[0] === row.id)?.timeMs ?? -Infinity;
    const time = row.result ? ` in ${formatTime(row.result.totalMs)}` : '';
    const reason = winsClass ? `Wins${place.replace('the lead', '')}${time}` : `Finishes in ${place}`;
    return nowMs - finishedAtMs < (winsClass ? CELEBRATION_MS : 1000)
      ? { kind: 'finish', row, worth, reason }
      : undefined;
  }
  const flagAwaits = session.phase === 'finished' || (session.phase === 'finalLap' && row.position === 1);
  // With no lap time to go by, the leader is followed for the whole last lap.
  const dueMs = untilLineMs(snapshot, row) ?? (row.position === 1 ? 0 : Infinity);
  if (!flagAwaits || dueMs > RUN_IN_MS) return undefined;
  const soonestFirst = 1 - Math.max(0, dueMs) / RUN_IN_MS / 2;
  return { kind: 'finish', row, worth: worth * soonestFirst, reason: `To the flag, in ${place}` };
}

export const raceStories = (snapshot: RaceSnapshot): Story[] => [
  ...start(snapshot),
  ...fights(snapshot),
  ...pitStops(snapshot),
  ...snapshot.rows.flatMap((row) => finishOf(snapshot, row) ?? []),
];
