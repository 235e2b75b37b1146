// Whole races for a running app, played straight into it as game events.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { events, LAP_METRES, madeUpGame, PACE } from './madeUpGame';

/**
 * A two-lap race that `order` finish in that order, a second apart: each a user name, or any fields of a made-up car.
 * Each `round` has a track and lap times of its own. The game confirms the result.
 */
export function raceEvents(round, order, more = {}) {
  const speed = PACE + round;
  const cars = order.map((car, index) => ({
    speed,
    metres: -speed * (index + 1),
    ...(typeof car === 'string' ? { userName: car, nickname: car.toUpperCase() } : car),
  }));
  const track = ['BL1', 'SO4', 'KY2', 'AS3'][round - 1];
  const game = madeUpGame({ cars, track, laps: 2, intervalMs: 500, ...more });
  game.tape = [];
  game.connect();
  game.run((2 * LAP_METRES * 1000) / speed + 10_000 + 1000 * order.length);
  const finishes = game.tape.filter(({ type }) => type === 'finish');
  finishes.forEach(({ plid, laps, totalMs }, index) => {
    const { userName, nickname } = game.car(plid);
    game.send(events.result(plid, userName, index + 1, { laps, totalMs, nickname }));
  });
  return [{ type: 'disconnected' }, ...game.tape];
}

export const play = (app, tape) => tape.forEach((event) => app.game.events.emit(event));

/** Flags that link an app to something that stays quiet while races are played into it. */
export async function quietGameFlags() {
  const server = createServer((socket) => socket.on('error', () => {}).unref());
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return ['--lfs', `127.0.0.1:${server.address().port}`];
}
