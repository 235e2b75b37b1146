import { once } from 'node:events';
import { Director } from '../../../server/broadcast/director/director';
import { Game } from '../../../server/lfs/game';
import { GameFeed } from '../../../server/lfs/gameFeed';
import { Race } from '../../../server/race';
import { measures, startHost } from '../reference';

/**
 * Plays a race from the reference host to the race model and the director, as fast as they take it. A cut is dated by
 * the set of positions that caused it, plus one more set for its way to the game.
 */
export async function direct(truth, style) {
  const host = await startHost(truth);
  const game = new Game();
  const race = new Race();
  const director = Object.assign(new Director(race), { style });
  const cuts = [];
  let sets = 0;
  game.events.on((event) => {
    if (event.type === 'positions' && !event.requested) sets++;
    race.apply(event);
  });
  race.announced.on((event) => director.onEvent(event));
  race.frames.on((frame) => {
    const cut = director.onFrame(frame) && director.decide();
    if (cut) cuts.push({ ms: sets * 50, plid: cut.shot.plid, ...cut });
  });

  await game.use((sink) => new GameFeed({ host: '127.0.0.1', port: host.port, password: '', intervalMs: 50 }, sink));
  await game.next('synced', 10_000);
  await host.runTo(truth.flagMs + 60_000, Infinity);
  game.send({ type: 'resync' });
  await game.next('synced', 60_000);
  await Promise.all([game.close(), once(host.server.close(), 'close')]);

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
