// These need a loaded replay. They leave it paused or playing as suits them; the doctor puts it back.
import { pressPauseKey, pressSpeedKey } from '../../../shared/game/confirm';
import { messageOf } from '../../../shared/refusal';
import { countOf, eventsDuring, expected, noted, skipped, type Check, type Examination } from './examination';
import { fullPhysicsSearch } from './searchCheck';

const WATCH_MS = 1000;

/** By the key if it works, and otherwise by a seek. */
async function setPaused(exam: Examination, paused: boolean): Promise<boolean> {
  const { game } = exam;
  if (game.state?.paused === paused || (await pressPauseKey(game))) return true;
  await game.seek({ timeMs: (await exam.read('replay')).timeMs + 100, paused }).catch(() => undefined);
  return (await exam.read('state')).paused === paused;
}

const pauseKey: Check = {
  subject: 'Pause key',
  async run({ game }) {
    const worked = (await pressPauseKey(game)) && (await pressPauseKey(game));
    return expected(worked, worked ? 'P pauses and plays.' : 'P changed nothing, so Gantry pauses by a seek.');
  },
};

const speedKeys: Check = {
  subject: 'Speed keys',
  async run({ game }) {
    const speed = (): number => game.state?.speed ?? 1;
    const words: string[] = [];
    let asAssumed = true;
    for (const way of speed() > 1 ? (['slower', 'faster'] as const) : (['faster', 'slower'] as const)) {
      const before = speed();
      const key = way === 'slower' ? 'F2' : 'F3';
      const worked = await pressSpeedKey(game, way);
      words.push(worked ? `${key} went from ${before}× to ${speed()}×.` : `${key} left the speed at ${speed()}×.`);
      asAssumed &&= speed() === before * (way === 'slower' ? 0.5 : 2);
    }
    return expected(asAssumed, words.join(' '));
  },
};

const positionsInPause: Check = {
  subject: 'Positions in a pause',
  async run(exam) {
    if (!(await setPaused(exam, true))) return skipped('The replay could not be paused.');
    await exam.wait(100);
    const sets = countOf(await eventsDuring(exam.game, () => exam.wait(WATCH_MS)), 'positions');
    return noted(sets === 0 ? 'They stop.' : `They keep coming: ${sets} sets in a second.`);
  },
};

const positionsAtSpeed = (intervalMs: number): Check => ({
  subject: 'Positions at speed',
  async run(exam) {
    const { game } = exam;
    if (!(await setPaused(exam, false))) return skipped('The replay could not be played.');
    if (game.state?.speed === 1 && !(await pressSpeedKey(game, 'faster')))
      return skipped('The speed could not be changed.');
    const fromMs = (await exam.read('time')).timeMs;
    let toMs = fromMs;
    const events = await eventsDuring(game, async () => {
      await exam.wait(Math.max(WATCH_MS, 5 * intervalMs));
      toMs = (await exam.read('time')).timeMs;
    });
    const sets = countOf(events, 'positions');
    if (sets === 0 || toMs <= fromMs) return skipped('No cars moved.');
    const everyMs = (toMs - fromMs) / sets;
    const clock = Math.abs(Math.log2(everyMs / intervalMs)) < 0.5 ? 'follow' : 'do not follow';
    return noted(
      `They ${clock} game time: at ${game.state?.speed}×, a set every ${Math.round(everyMs)} ms of it (${intervalMs} asked for).`,
    );
  },
});

const clocks: Check = {
  subject: 'Clocks',
  async run(exam) {
    const [clock, replay] = await Promise.all([exam.read('time'), exam.read('replay')]);
    return noted(`The race's clock reads ${clock.timeMs} ms at ${replay.timeMs} ms into the replay.`);
  },
};

const RESENT = {
  sessionStart: 'IS_RST',
  player: 'IS_NPL',
  lap: 'IS_LAP',
  contact: 'IS_CON',
  positions: 'IS_MCI sets',
} as const;

const rewind = (toMs: number): Check => ({
  subject: 'Rewind',
  async run(exam) {
    if ((await exam.read('replay')).timeMs <= toMs)
      return skipped('The replay did not move on, so there is no way back.');
    const startMs = performance.now();
    const seeking = exam.game.seek({ timeMs: toMs, paused: true }).catch(messageOf);
    const events = await eventsDuring(exam.game, () => seeking);
    const reply = await seeking;
    if (typeof reply === 'string') return expected(false, `It failed. ${reply}`);
    const sent = Object.entries(RESENT).map(
      ([type, name]) => `${countOf(events, type as keyof typeof RESENT)} ${name}`,
    );
    const tookMs = Math.round(performance.now() - startMs);
    return noted(
      `It took ${tookMs} ms and ended ${reply.timeMs - toMs} ms from its aim. Meanwhile came ${sent.join(', ')}.`,
    );
  },
});

/** The last one goes back to `startMs`. */
export const replayChecks = (intervalMs: number, startMs: number): Check[] => [
  pauseKey,
  speedKeys,
  positionsAtSpeed(intervalMs),
  positionsInPause,
  clocks,
  fullPhysicsSearch,
  rewind(startMs),
];
