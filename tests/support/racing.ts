// A made-up game that is followed by a race and an engine, with no socket.
import { Race } from '../../server/race';
import { madeUpLink, startEngine } from './engine';
import { madeUpGame } from './madeUpGame';

export * from './madeUpGame';

/** Takes any options of `madeUpGame`. */
export function racing({ connected = true, race = new Race(), broadcast = true, ...options } = {}) {
  const announced = [];
  const jumps = [];
  const cuts = [];
  let started;
  function openLink(send) {
    started = broadcast ? startEngine({ race, send }) : { link: madeUpLink(send) };
    if (!broadcast) race.follow(started.link);
    return started.link;
  }
  // As the graphics would, so that rows which are wrongly kept through the next event show.
  const game = madeUpGame({ ...options, openLink, afterRun: () => broadcast || race.rows() });
  started.engine?.programme.changed.on((onAir) => cuts.push({ ...onAir, timeMs: game.nowMs }));
  race.announced.on((event) => announced.push(event));
  race.jumped.on((jump) => jumps.push(jump));
  if (connected) game.connect();
  return Object.assign(game, started, {
    race,
    cuts,
    announced,
    jumps,
    row: (plid) => race.rows().findLast((row) => row.plid === plid),
    order: () => race.rows().map((row) => row.plid),
    eventsOf: (...kinds) => announced.filter((event) => kinds.includes(event.kind)),
  });
}

/** As `racing`, but with no engine, and so much quicker: for tests that read only the race. */
export const raceOnly = (options = {}) => racing({ ...options, broadcast: false });
