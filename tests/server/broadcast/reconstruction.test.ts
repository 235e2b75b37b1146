import { expect, test, vi } from 'vitest';
import { withMode } from '../../../server/broadcast/graphics/switches';
import { CLIP_SIDE_MS, clipTimeMs, PLAYS_MS } from '../../../shared/graphics/clipTime';
import { carAt, racing } from '../../support/racing';
import { happens, madeUpScan } from '../../support/scans';

/** Four cars, far enough apart not to fight, on their second lap. The first is on air. */
function spreadOut() {
  const game = racing({ cars: [1, 2, 3, 4].map((plid) => ({ metres: -100 * plid })) }).runTo(80_000);
  game.engine.programme.take({ kind: 'view', view: 'tv', plid: 1 });
  return game.run(1000);
}

function spin(game, plid) {
  game.car(plid).shown = { direction: 0, heading: 180 };
  game.run(300).car(plid).shown = undefined;
}

const showing = (game) => game.engine.graphics.state.showing.includes('reconstruction');
const switchTo = (game, mode) => game.engine.graphics.change((before) => withMode(before, 'reconstruction', mode));

test('an incident is missed only if its car was not on air when it happened', () => {
  const game = spreadOut();
  spin(game, 1);
  spin(game, 3);
  game.engine.programme.take({ kind: 'view', view: 'tv', plid: 3 });
  expect(game.run(5000).engine.reconstruction.missed).toMatchObject([{ kind: 'incident', text: 'Driver 3 spins' }]);
});

test('a missed pass plays once on request, even when switched off, with its cars side by side at the key moment', async () => {
  const game = spreadOut();
  const { graphics, reconstruction } = game.engine;
  expect(() => graphics.showReconstruction()).toThrow('missed no incident');
  await switchTo(game, 'off');
  game.car(4).speed = 38;
  game.run(19_000);
  expect(() => graphics.showReconstruction('nothing')).toThrow('has the id');
  await graphics.showReconstruction();
  expect(showing(game)).toBe(true);
  const { text, cars, timeMs } = reconstruction.playback.clip;
  expect(text).toBe('Driver 4 passes Driver 3 for P3');
  const truth = carAt(3, -300 + (30 * (timeMs - 5000)) / 1000, 30);
  for (const [x, y] of cars.map(({ poses }) => poses[35])) expect(Math.hypot(x - truth.x, y - truth.y)).toBeLessThan(3);

  game.clock.advanceTo(game.clock.wallMs + 4000);
  expect(reconstruction.playback.elapsedMs).toBe(4000);
  game.clock.advanceTo(game.clock.wallMs + PLAYS_MS);
  expect(showing(game)).toBe(false);
  expect(game.restart() ?? reconstruction.missed).toEqual([]);
});

test.each([
  ['on', true],
  ['auto', false],
  ['off', false],
])('with the director on Manual and the switch on %s, showing one in a lull is %s', async (mode, shown) => {
  const game = spreadOut();
  await switchTo(game, mode);
  spin(game, 3);
  expect(showing(game.run(8000))).toBe(false);
  expect(showing(game.run(14_000))).toBe(shown);
  spin(game, 2);
  expect(showing(game.run(500))).toBe(false);
});

/** The director is on Auto, and kept on the leader, so that it misses the third car's spin. */
async function missedOnAuto(scan = undefined) {
  const game = spreadOut();
  const { director, scanner, plan } = game.engine;
  vi.spyOn(scanner, 'scan', 'get').mockReturnValue(scan);
  await plan.update();
  await director.configure({ mode: 'auto' });
  director.lock(1);
  spin(game.run(1000), 3);
  return game;
}

test('with the director on Auto, one comes by itself in a lull, once, and leaves when the operator cuts', async () => {
  const game = await missedOnAuto();
  const { reconstruction, programme, director } = game.engine;
  expect(showing(game.run(8000))).toBe(false);
  expect(showing(game.run(6000))).toBe(true);
  expect([reconstruction.playingBy, reconstruction.playback.clip.text]).toEqual(['auto', 'Driver 3 spins']);

  programme.take({ kind: 'view', view: 'tv', plid: 2 });
  expect(showing(game)).toBe(false);
  director.resume();
  expect(showing(game.run(30_000))).toBe(false);
  expect(reconstruction.missed).toMatchObject([{ shown: true }]);
});

test.each([
  [100_000, false],
  [160_000, true],
])('at 96 s of a scanned replay with a spin to come at %i ms, showing one by itself is %s', async (timeMs, shown) => {
  const game = await missedOnAuto(madeUpScan([happens('spin', timeMs, [1])]));
  expect(showing(game.runTo(96_000))).toBe(shown);
});

test('none comes by itself during a fight at the front', async () => {
  const game = racing({ cars: [-10, -20, -300].map((metres) => ({ metres })) }).runTo(80_000);
  await switchTo(game, 'on');
  spin(game, 3);
  expect(showing(game.run(30_000))).toBe(false);
  expect(game.engine.reconstruction.missed).toHaveLength(1);
});

test('a clip slows to about a quarter speed at its key moment', () => {
  expect([0, PLAYS_MS / 2, PLAYS_MS].map((ms) => Math.round(clipTimeMs(ms)))).toEqual([
    0,
    CLIP_SIDE_MS,
    2 * CLIP_SIDE_MS,
  ]);
  expect(clipTimeMs(PLAYS_MS / 2 + 1) - CLIP_SIDE_MS).toBeCloseTo(0.25, 1);
});
