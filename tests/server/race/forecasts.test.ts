import { describe, expect, test } from 'vitest';
import { withMode } from '../../../server/broadcast/graphics/switches';
import { lapsToCatch } from '../../../server/race/forecasts/chases';
import { events, GREEN_MS, LAP_METRES, PACE, racing, rosterEntry } from '../../support/racing';

const LAP_MS = 60_000;
const speedFor = (lapMs) => (LAP_METRES / lapMs) * 1000;
const behindBy = (seconds, more = {}) => ({ metres: -30 - seconds * PACE, ...more });
const start = (options) => racing({ broadcast: false, intervalMs: 500, askTimeEveryMs: 5000, laps: 20, ...options });
/** To a third of the way round the next lap, when every car has crossed the line. */
const afterLap = (game, lap) => game.runTo(GREEN_MS + lap * LAP_MS + 20_000);

const splitClasses = (game, slower) =>
  game.race.setRoster(
    game.order().map((plid) => rosterEntry(`user${plid}`, { className: slower.includes(plid) ? 'GT4' : 'GT3' })),
  );

const disqualify = (game, plid) =>
  game.race.setAmendments([{ car: game.row(plid).id, addMs: 0, addLaps: 0, disqualify: true }]);

describe('a chase', () => {
  /** Car 2 is 6.6 s behind after a lap, and gains 0.8 s in each. It is within a second at the end of lap 9. */
  const chasing = (options = {}) =>
    start({ cars: [behindBy(0), behindBy(7.7, { speed: speedFor(59_200) })], ...options });
  const chasesOf = (game) => game.race.forecasts.chases();

  test('has a trend after three racing laps, and names the lap on which the gap does fall under a second', () => {
    const game = afterLap(chasing(), 3);
    expect(chasesOf(game)).toEqual([]);
    const [chase] = chasesOf(afterLap(game, 4));
    expect(chase).toMatchObject({ car: game.row(2).id, ahead: game.row(1).id, lap: 4, gainMs: 800, catchLap: 9 });
    expect(chase.gapsMs).toHaveLength(4);
    expect(chasesOf(afterLap(game, 8))[0].gapsMs.at(-1)).toBeGreaterThan(1000);
    expect(chasesOf(afterLap(game, 9))[0]).toMatchObject({ catchLap: null, gapsMs: { length: 6 } });
    expect(chasesOf(game)[0].gapsMs.at(-1)).toBeLessThan(1000);
  });

  test.each([
    [{ laps: 9 }, 9],
    [{ laps: 8 }, null],
    [{ laps: null, durationMs: 8.5 * LAP_MS }, 9],
    [{ laps: null, durationMs: 7.5 * LAP_MS }, null],
  ])('is never caught beyond the finish: %o', (format, catchLap) => {
    expect(chasesOf(afterLap(chasing(format), 4))).toMatchObject([{ gainMs: 800, catchLap }]);
  });

  test.each([
    ['gains that come and go', [6000, 4000, 4500, 3800]],
    ['one good lap', [6000, 5950, 5900, 4000]],
    ['a loss on the latest lap', [9000, 8000, 7000, 6000, 5000, 5010]],
    ['a catch over ten laps away', [9000, 8500, 8000, 7500]],
  ])('is not forecast from %s', (_, gapsMs) => expect(lapsToCatch(gapsMs, 50)).toBeUndefined());

  const disturbances = {
    'a pit visit of the car ahead': (game) => {
      game.send(events.pitLane(1, true));
      game.run(1000).send(events.pitLane(1, false));
    },
    'a heavy contact': (game) => game.send(events.contact([2, 3], 20, game.nowMs)),
    'a safety car': (game) => {
      game.race.setControl('safetyCar');
      game.run(5000).race.setControl('green');
    },
  };
  test.each(Object.keys(disturbances))('ends with %s, and needs three new laps', (name) => {
    const cars = [behindBy(0), behindBy(12, { speed: speedFor(59_200) }), behindBy(25)];
    const game = afterLap(start({ cars }), 4);
    const ofSecond = () => chasesOf(game).filter(({ car }) => car === game.row(2).id);
    expect(ofSecond()).toHaveLength(1);
    disturbances[name](game);
    for (const lap of [4.3, 5, 7]) expect((afterLap(game, lap), ofSecond())).toEqual([]);
    expect((afterLap(game, 9), ofSecond())).toHaveLength(1);
  });

  test('is between neighbours in a class, and never a lap apart', () => {
    const game = start({ cars: [behindBy(0), behindBy(3), behindBy(8), behindBy(4, { speed: speedFor(100_000) })] });
    splitClasses(game, [2]);
    afterLap(game, 8);
    expect(chasesOf(game)).toMatchObject([{ ahead: game.row(1).id, car: game.row(3).id }]);
  });

  test('leaves out a car that the stewards have disqualified', () => {
    const game = afterLap(start({ cars: [behindBy(0), behindBy(3), behindBy(8)] }), 4);
    expect(chasesOf(game)).toHaveLength(2);
    disqualify(game, 2);
    expect(chasesOf(game)).toMatchObject([{ ahead: game.row(1).id, car: game.row(3).id }]);
  });

  test('is the same after a seek as it was at that moment, and is not worked out again between laps', () => {
    const game = afterLap(chasing({ replay: 'final' }), 4);
    const [then, moment] = [chasesOf(game), game.moment()];
    expect(chasesOf(game.run(5000))).toBe(then);
    afterLap(game, 7).seek(moment);
    expect(chasesOf(game.run(500))).toEqual(then);
  });

  test('goes on air by itself for a while, when its car does', () => {
    const game = afterLap(chasing({ broadcast: true }), 3);
    game.setState({ viewPlid: 2 });
    const showing = () => game.engine.graphics.state.showing.includes('chase');
    const seconds = Array.from({ length: 70 }, () => (game.run(1000), showing())).filter(Boolean).length;
    expect(seconds).toBe(12);
  });

  test('takes turns with the lap times, whose place it shares', async () => {
    const game = afterLap(chasing({ broadcast: true }), 4);
    const { graphics } = game.engine;
    game.setState({ viewPlid: 2 });
    for (const name of ['comparison', 'chase', 'comparison']) {
      await graphics.change((switches) => withMode(switches, name, 'on'));
      game.run(2000);
      expect(graphics.state.showing.filter((one) => one === 'chase' || one === 'comparison')).toEqual([name]);
    }
  });
});

describe('a rejoin', () => {
  const rejoinsOf = (game) => game.race.forecasts.rejoins();
  const drive = (game, plid, speed, ms) => ((game.car(plid).speed = speed), game.run(ms));
  /** Drives to the pit entry, which is 150 m before the line. */
  function enter(game, plid) {
    const entry = Math.ceil((game.car(plid).metres + 150) / LAP_METRES) * LAP_METRES - 150;
    while (game.car(plid).metres < entry) game.run(500);
    game.send(events.pitLane(plid, true));
    game.car(plid).speed = PACE / 2;
  }
  /** The lane takes 20 s in place of 10, so a visit costs 10 s and the stop. */
  function finishVisit(game, plid, stopMs) {
    game.run(10_000);
    if (stopMs) {
      game.send(events.pitStop(plid, { laps: game.row(plid).laps, stops: ++game.car(plid).stops }));
      drive(game, plid, 0, stopMs).send(events.pitStopEnd(plid, stopMs));
    }
    drive(game, plid, PACE / 2, 10_000).send(events.pitLane(plid, false));
    game.car(plid).speed = PACE;
  }
  /** Car 7, the last, has made four stops of 10 s and is a lap down. Cars 2 to 6 are 4, 8, 14, 18 and 22 s behind. */
  function afterStops(options = {}) {
    const cars = [0, 4, 8, 14, 18, 22, 23].map((gap, slot) =>
      behindBy(slot, { speed: PACE * (1 - (gap - slot) / 60) }),
    );
    const game = start({ cars, ...options }).runTo(GREEN_MS + LAP_MS);
    for (const plid of game.order()) game.car(plid).speed = PACE;
    afterLap(game, 2);
    for (let stop = 0; stop < 4; stop++) {
      enter(game, 7);
      if (stop < 3) expect(rejoinsOf(game)).toEqual([]);
      finishVisit(game, 7, 10_000);
    }
    return afterLap(game, 8);
  }

  test('waits for three stops, then gives the place and the cars at the exit, and leaves lapped cars out', () => {
    const game = afterStops({ broadcast: true });
    enter(game, 1);
    const [rejoin] = rejoinsOf(game);
    expect(rejoin).toMatchObject({ position: 5, ahead: { id: game.row(5).id }, behind: { id: game.row(6).id } });
    expect([rejoin.lossMs / 1000, rejoin.ahead.gapMs / 1000, rejoin.behind.gapMs / 1000].map(Math.round)).toEqual([
      20, 2, 2,
    ]);
    game.setState({ viewPlid: 1 });
    expect(game.engine.graphics.state.rejoin).toEqual(rejoin);
    finishVisit(game, 1, 10_000);
    expect([game.row(1).position, rejoinsOf(game)]).toEqual([5, []]);
  });

  test('counts no stop for a drive-through, and gives the place in the class too', () => {
    const game = afterStops();
    splitClasses(game, [3, 4]);
    enter(game, 1);
    game.send(events.penalty(1, 'driveThrough'));
    expect(rejoinsOf(game)).toMatchObject([
      { position: 3, classPosition: 2, ahead: { id: game.row(2).id }, behind: { id: game.row(5).id } },
    ]);
  });

  test('gives no place to a disqualified car', () => {
    const game = afterStops();
    enter(game, 1);
    expect(rejoinsOf(game)).toMatchObject([{ position: 5 }]);
    disqualify(game, 5);
    expect(rejoinsOf(game)).toMatchObject([{ position: 4, ahead: { id: game.row(4).id } }]);
    disqualify(game, 1);
    expect(rejoinsOf(game)).toEqual([]);
  });

  test('is not passed by a car that follows it in', () => {
    const game = afterStops();
    enter(game, 1);
    expect(rejoinsOf(game)).toMatchObject([{ position: 5 }]);
    enter(game, 2);
    expect(rejoinsOf(game)[0]).toMatchObject({ car: game.row(1).id, position: 4 });
  });

  test('is withdrawn when the stop outlasts all the others, and returns when it ends', () => {
    const game = afterStops();
    enter(game, 1);
    game.run(10_000).send(events.pitStop(1));
    expect(rejoinsOf(drive(game, 1, 0, 9000))).toHaveLength(1);
    expect(rejoinsOf(game.run(11_000))).toEqual([]);
    game.send(events.pitStopEnd(1, 20_000));
    expect(rejoinsOf(game)).toMatchObject([{ position: 6 }]);
  });

  test('is the same after a seek, and is not given under a safety car', () => {
    const game = afterStops({ replay: 'final' });
    enter(game, 1);
    const moment = game.run(2000).moment();
    const [{ position, ahead }] = rejoinsOf(game);
    game.run(30_000).seek(moment);
    expect(rejoinsOf(game.run(1000))).toMatchObject([{ position, ahead: { id: ahead.id } }]);
    game.race.setControl('safetyCar');
    expect(rejoinsOf(game)).toEqual([]);
  });

  test('is not given on the last lap', () => {
    const game = afterStops({ laps: 9 });
    enter(game, 1);
    expect(rejoinsOf(game)).toEqual([]);
  });
});
