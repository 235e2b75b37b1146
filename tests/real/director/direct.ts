import { playOffline } from '../playOffline';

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

  const picture = ({ shot }) => `${shot.plid} ${shot.kind} ${shot.view}`;
  return {
    /** Also those that only change the reason or the second car. */
    cuts,
    /** Each new car or camera. */
    shots: cuts.filter((cut, i) => i === 0 || picture(cut) !== picture(cuts[i - 1])),
    subjects: cuts.filter((cut, i) => cut.plid !== cuts[i - 1]?.plid),
    onAirAt: (ms) => cuts.findLast((cut) => cut.ms <= ms),
  };
}
