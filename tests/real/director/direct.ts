import { playOffline } from '../playOffline';
import { measures } from '../reference';

/**
 * Plays a race from the reference host to the engine, with the director on auto. A cut is dated by the set of positions
 * that caused it, plus one more set for its way to the game.
 */
export async function direct(truth, style) {
  const { host, engine, connect, runTo } = await playOffline(truth);
  const cuts = [];
  await engine.director.configure({ mode: 'auto', style });
  engine.programme.changed.on(({ shot, by, reason }) => {
    if (by === 'director') cuts.push({ ms: host.timeMs + 50, plid: shot.plid, shot, reason });
  });
  connect();
  await runTo(truth.flagMs + 60_000);
  await host.close();

  const subjects = cuts.filter((cut, i) => cut.plid !== cuts[i - 1]?.plid);
  const racing = subjects.filter(({ ms }) => ms >= truth.greenMs && ms <= truth.flagMs);
  const passes = measures.overtakes(truth);
  return {
    cuts,
    subjects,
    passes,
    coverage: measures.coverage(passes, cuts),
    /** On air two seconds before the pass. */
    anticipated: measures.coverage(
      passes.map((pass) => ({ ...pass, ms: pass.ms - 2000 })),
      cuts,
    ),
    meanHoldMs: (truth.flagMs - truth.greenMs) / (racing.length + 1),
    onAirAt: (ms) => cuts.findLast((cut) => cut.ms <= ms),
  };
}
