import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cleared, modeOf, toggled, withMode } from '../../../../server/broadcast/graphics/switches';
import { GRAPHICS, MODES, PLACED } from '../../../../shared/graphics/catalogue';
import { overlap, placeOf } from '../../../../shared/graphics/layout';
import { DEFAULT_LOOK } from '../../../../shared/graphics/look';
import { graphicsOnFakeRace } from './fakeRace';

const fight = (...cars) => [{ id: cars.join(), cars }];

test('on first start the tower, the session bar, the driver and the speed are on air, even on the grid', () => {
  const show = graphicsOnFakeRace();
  show.moment.session.phase = 'grid';
  expect(show.run()[0].showing).toEqual(['tower', 'session', 'driver', 'telemetry', 'logo']);
});

test('an automatic driver card follows a cut, and is not repeated for a car seen a moment ago', () => {
  const show = graphicsOnFakeRace({ driver: 'auto' });
  const cutTo = (car, ms) => ((show.subject = car), show.secondsShowing('driver', ms));
  expect([cutTo('a', 15_000), cutTo('c', 500), cutTo('b', 15_000), cutTo('a', 60_000)]).toEqual([7, 0, 7, 0]);
  expect(cutTo('b', 15_000)).toBe(7);
  show.change('b', { userName: 'team mate' });
  expect(show.secondsShowing('driver', 15_000)).toBe(7);
});

test('the battle box shows the four cars round the one on air, and only while that one fights', () => {
  const show = graphicsOnFakeRace();
  show.moment.battles = fight('b', 'c', 'd', 'e', 'f');
  expect(show.secondsShowing('battle', 5000)).toBe(0);
  show.subject = 'e';
  show.run(2000);
  expect(show.state.showing).toContain('battle');
  expect(show.state.battle.cars.map(({ id, gapMs }) => [id, gapMs])).toEqual([
    ['c', null],
    ['d', 1000],
    ['e', 1000],
    ['f', 1000],
  ]);
  show.subject = 'c';
  expect(show.secondsShowing('battle', 2000)).toBe(2);
});

test('a fight that comes and goes does not make the box flicker', () => {
  const show = graphicsOnFakeRace();
  const states = Array.from({ length: 10 }, (_, turn) => {
    show.moment.battles = turn % 2 ? [] : fight('a', 'b');
    return show.run(1000).at(-1).showing.includes('battle');
  });
  expect(states.filter(Boolean)).toHaveLength(1);
});

test('the trend tells a closing gap from a growing one and from noise', () => {
  const show = graphicsOnFakeRace();
  show.moment.battles = fight('a', 'b', 'c', 'd');
  for (let second = 0; second < 20; second++) {
    show.change('b', { classIntervalMs: 1000 - second * 40 });
    show.change('c', { classIntervalMs: 500 + second * 40 });
    show.change('d', { classIntervalMs: 700 + (second % 2) * 90 });
    show.run(1000);
  }
  expect(show.state.battle.cars.slice(1).map(({ trend }) => trend)).toEqual(['closing', 'growing', 'steady']);
});

test('cars that the operator chose are compared across the cars between them', () => {
  const show = graphicsOnFakeRace();
  show.presenter.chooseCars([5, 2], show.moment.rows);
  expect(show.run()[0].battle.cars).toMatchObject([{ id: 'b' }, { id: 'e', gapMs: 3000 }]);
  expect(() => show.presenter.chooseCars([2, 2], show.moment.rows)).toThrow('two to four');
  expect(() => show.presenter.chooseCars([2, 99], show.moment.rows)).toThrow('99');
});

test('lap times come up when a fight crosses the line, and not on every lap', () => {
  const show = graphicsOnFakeRace();
  const lapsOf = (id, from) => ({
    id,
    laps: [1, 2, 3, 4, 5, 6, 7].slice(from).map((lap) => ({ lap, lapMs: 80_000 + lap })),
  });
  Object.assign(show.moment, { battles: fight('a', 'b'), history: () => [lapsOf('a', 0), lapsOf('b', 3)] });
  const lap = (laps) => (
    ['a', 'b'].forEach((id) => show.change(id, { laps })),
    show.secondsShowing('comparison', 80_000)
  );
  expect([lap(5), lap(6), lap(7), lap(8)]).toEqual([0, 9, 0, 9]);
  expect(show.state.comparison.laps).toEqual([4, 5, 6, 7]);
});

test('a finished qualifying lap is held against the time it set out to beat', () => {
  const show = graphicsOnFakeRace();
  const best = (id, lapMs) => (show.moment.session.classes = [{ name: 'GT3', fastestLap: { id, lapMs } }]);
  show.moment.session.kind = 'qualifying';
  best('b', 80_000);
  show.change('a', { lapState: 'out' });
  expect(show.secondsShowing('qualifying', 1000)).toBe(0);
  show.change('a', { lapState: 'flying' });
  expect(show.secondsShowing('qualifying', 1000)).toBe(1);
  best('a', 79_500);
  show.change('a', { laps: 6, lastLapMs: 79_500, lapState: 'in' });
  expect(show.run()[0].qualifying).toMatchObject({ target: { id: 'b', lapMs: 80_000 }, done: { lapMs: 79_500 } });
  expect(show.secondsShowing('qualifying', 20_000)).toBe(5.75);
});

test('the pit timer always has room for the car on air, and lingers after it leaves the lane', () => {
  const show = graphicsOnFakeRace();
  const pit = { enteredAtMs: 590_000, exitedAtMs: null };
  for (const id of ['b', 'c', 'd', 'f']) show.change(id, { status: 'pit', pit });
  expect(show.secondsShowing('pit', 1000)).toBe(0);
  show.subject = 'f';
  expect(show.run()[0].pit).toEqual(['b', 'c', 'f']);
  show.change('f', { status: 'running', pit: { ...pit, exitedAtMs: show.moment.session.timeMs } });
  expect(show.secondsShowing('pit', 10_000)).toBe(3.75);
});

test('live timing steps aside for a replay, and for the badge switched on, also at its own address', () => {
  const reviewing = graphicsOnFakeRace();
  reviewing.moment.replaying = true;
  for (const show of [reviewing, graphicsOnFakeRace({ replay: 'on' })]) {
    expect(show.run()[0].showing).toEqual(['replay', 'logo']);
    expect(show.state.alone).not.toContain('tower');
  }
});

test('a graphic that is off still shows at its own address, unless it is a caption or a badge', () => {
  const show = graphicsOnFakeRace({ tower: 'off', replay: 'off' });
  show.switches = { ...show.switches, lowerThird: { title: 'Old', subtitle: '', untilWallMs: null } };
  const [{ showing, alone }] = show.run();
  expect(showing).not.toContain('tower');
  expect(alone).toEqual(expect.arrayContaining(['tower', 'map', 'results']));
  expect(alone.filter((name) => ['replay', 'lower-third', 'banner'].includes(name))).toEqual([]);
});

test('a clear takes everything off; a switch then brings back only its own graphic', () => {
  const show = graphicsOnFakeRace({ results: 'on' });
  show.switches = cleared(show.switches);
  show.announce('fastestLap', 'c');
  expect(show.run()[0]).toMatchObject({ showing: [], alone: [], held: GRAPHICS });
  show.switches = toggled(show.switches, 'tower', []);
  expect(show.run()[0].showing).toEqual(['tower']);
  expect(show.state.modes.results).toBe('off');
});

test('a key switches a graphic on, and then back to what it was', () => {
  const { switches } = graphicsOnFakeRace();
  const twice = (name) => modeOf(toggled(toggled(switches, name, []), name, [name]), name);
  expect([twice('battle'), twice('map'), twice('tower')]).toEqual(['auto', 'off', 'on']);
});

test('a key takes an automatic graphic off air, and two more presses make it automatic again', () => {
  let { switches } = graphicsOnFakeRace();
  const press = (showing) => modeOf((switches = toggled(switches, 'battle', showing)), 'battle');
  expect([press(['battle']), press([]), press(['battle'])]).toEqual(['off', 'on', 'auto']);
});

test('the latest full screen replaces the one before, and pages on while the game stands still', () => {
  const show = graphicsOnFakeRace({ grid: 'on', results: 'on' }, 26);
  expect(show.state).toMatchObject({ showing: ['results', 'logo'], page: 0, modes: { grid: 'off' } });
  expect(show.run(9000, 0).at(-1).page).toBe(1);
  show.presenter.turnPage('next', show.moment);
  expect(show.run(30_000, 0).at(-1).page).toBe(2);
  expect(() => show.presenter.turnPage(4, show.moment)).toThrow('the last is page 3');
  show.presenter.turnPage('auto', show.moment);
  expect(show.run(9000, 0).at(-1).page).toBe(3);
});

test('automatic full screens each come once: the grid until the start, then results and standings after the last car', () => {
  const show = graphicsOnFakeRace({ grid: 'auto', results: 'auto', championship: 'auto' }, 14);
  show.moment.session.phase = 'grid';
  expect(show.secondsShowing('grid', 5000)).toBe(5);
  show.moment.session.phase = 'finished';
  expect(show.secondsShowing('tower', 60_000)).toBe(60);
  show.moment.rows.forEach(({ id }) => show.change(id, { status: 'finished' }));
  const states = show.run(300_000);
  const seconds = (name) => states.filter(({ showing }) => showing.includes(name)).length / 4;
  expect([seconds('results'), seconds('championship')]).toEqual([16, 8]);
  const between = states.slice(
    states.findIndex(({ showing }) => showing.includes('results')),
    states.findIndex(({ showing }) => showing.includes('championship')),
  );
  expect(between.filter(({ showing }) => showing.includes('tower'))).toEqual([]);
});

test('automatic graphics that a layout puts in one place take turns', () => {
  const show = graphicsOnFakeRace({ driver: 'auto' });
  const place = { x: 700, y: 500, scale: 1 };
  show.moment.arrangement = { scale: 1, layout: { driver: place, banner: place } };
  show.run(1000);
  show.announce('fastestLap', 'c');
  const states = show.run(30_000).map(({ showing }) => showing);
  expect(states.filter((showing) => showing.includes('banner'))).toHaveLength(24);
  expect(states.filter((showing) => showing.includes('banner') && showing.includes('driver'))).toEqual([]);
});

test('a larger scale keeps no automatic graphic off air', () => {
  const show = graphicsOnFakeRace({ driver: 'auto' });
  show.moment.arrangement = { scale: 1.25, layout: {} };
  show.moment.session.kind = 'qualifying';
  show.change('a', { lapState: 'flying' });
  show.announce('fastestLap', 'c');
  expect(show.run(2000).at(-1).showing).toEqual(expect.arrayContaining(['driver', 'qualifying', 'banner']));
});

test('whatever is switched, no two graphics on air overlap in the default layout', () => {
  const switchings = fc.array(fc.tuple(fc.constantFrom(...PLACED), fc.constantFrom(...MODES)), { maxLength: 30 });
  fc.assert(
    fc.property(switchings, fc.constantFrom('grid', 'running'), (steps, phase) => {
      const show = graphicsOnFakeRace();
      show.moment.session.phase = phase;
      show.moment.has.sponsors = true;
      show.switches = {
        ...steps.reduce((all, [name, mode]) => withMode(all, name, mode), show.switches),
        lowerThird: { title: 'Hello', subtitle: '', untilWallMs: null },
        countdown: { label: '', endsWallMs: 9000 },
      };
      show.announce('fastestLap', 'c');
      const boxes = show
        .run(1000)
        .at(-1)
        .showing.map((name) => placeOf(name, DEFAULT_LOOK));
      return boxes.every((box) => boxes.every((other) => other === box || !overlap(box, other)));
    }),
  );
});

test('laps under a safety car are not compared, and nothing is compared while the race is neutralised', () => {
  const show = graphicsOnFakeRace({ battle: 'on', comparison: 'on' });
  const laps = (slowLap) =>
    [1, 2, 3, 4].map((lap) => ({ lap, lapMs: 80_000, control: lap === slowLap ? 'safetyCar' : undefined }));
  show.moment.history = () => [
    { id: 'a', laps: laps(2) },
    { id: 'b', laps: laps(3) },
  ];
  show.change('a', { laps: 4 });
  const comparing = () => show.run()[0].showing.filter((name) => name === 'battle' || name === 'comparison');
  expect(comparing()).toEqual(['battle', 'comparison']);
  expect(show.state.comparison.laps).toEqual([1, 4]);
  show.moment.session.neutralised = true;
  expect(comparing()).toEqual([]);
});
