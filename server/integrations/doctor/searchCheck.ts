// What a scan relies on: that a full-physics search sends what happens on its way.
import { SPARSEST_MS, STEP_MS } from '../../broadcast/hindsight/replayReader';
import { endOf } from '../../broadcast/replay/playhead';
import { countOf, eventsDuring, expected, skipped, type Check } from './examination';

/** Makes one step of a scan, from where the replay is. */
export const fullPhysicsSearch: Check = {
  subject: 'Full-physics search',
  async run(exam) {
    const { game } = exam;
    const replay = await exam.read('replay');
    const fromMs = Math.min(replay.timeMs, endOf(replay) - STEP_MS);
    if (fromMs < 0) return skipped('The replay is too short.');
    if (fromMs < replay.timeMs) await game.seek({ timeMs: fromMs, paused: true });

    const startMs = performance.now();
    const searching = game.seek({ timeMs: fromMs + STEP_MS, paused: true, fullPhysics: true });
    const events = await eventsDuring(game, () => searching);
    const tookMs = Math.round(performance.now() - startMs);
    const sets = countOf(events, 'positions');
    const enough = sets >= STEP_MS / SPARSEST_MS;
    const others = `${countOf(events, 'lap')} IS_LAP, ${countOf(events, 'split')} IS_SPX and ${countOf(events, 'contact')} IS_CON`;
    const spacing = enough
      ? `That is a set every ${Math.round(STEP_MS / sets)} ms.`
      : 'That is too few, so a scan plays the replay at top speed.';
    return expected(
      enough,
      `${STEP_MS / 1000} s of the replay took ${tookMs} ms, and sent ${others}, and ${sets} sets of positions. ${spacing}`,
    );
  },
};
