// Qualifying and practice, where the story is the lap and not the place on the road.
import { formatDelta, formatTime } from '../../../shared/format';
import { clamp } from '../../../shared/maths';
import { placeName, stake, untilLineMs, type RaceSnapshot, type Story } from './story';

const LAST_STRETCH_MS = 20_000;
/** The time is left on screen for this long before the camera moves on. */
const RESULT_MS = 2500;

export function lapStories(snapshot: RaceSnapshot): Story[] {
  return snapshot.rows.flatMap((row): Story[] => {
    if (
      row.lastLapMs !== null &&
      row.lastLapRank !== 'slower' &&
      snapshot.nowMs - (row.lapStartedAtMs ?? -Infinity) < RESULT_MS
    ) {
      // Worth staying for, but not worth cutting to: the lap is over.
      const reason = `${formatTime(row.lastLapMs)} for ${placeName(snapshot, row, row.classPosition)}`;
      return [{ kind: 'flyingLap', row, worth: 0.2, reason, unfolding: true }];
    }
    if (row.lapState !== 'flying') return [];

    const dueMs = untilLineMs(snapshot, row) ?? LAST_STRETCH_MS;
    const ending = dueMs < -5000 ? 0 : 1 - clamp(dueMs / LAST_STRETCH_MS / 2, 0, 1);
    const promise =
      row.deltaMs === null ? 0.4 * stake(row.classPosition) : Math.exp(-Math.max(row.deltaMs, -300) / 700);
    const reason = row.deltaMs === null ? 'Flying lap' : `Flying lap, ${formatDelta(row.deltaMs, 1)} to the best`;
    const unfolding = promise > 0.3 && dueMs > -5000 && dueMs < 6000;
    return [{ kind: 'flyingLap', row, worth: 0.2 + promise * (0.4 + 2 * ending), reason, unfolding }];
  });
}
