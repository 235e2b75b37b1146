import { expect, test } from 'vitest';
import { graphicsOnFakeRace } from './fakeRace';

const PENALTY = { penalty: 'stopGo', reason: 'speeding' };

test('banners that happen together queue, the most urgent first, and each has its full time', () => {
  const show = graphicsOnFakeRace();
  show.announce('fastestLap', 'c');
  show.announce('penalty', 'd', PENALTY);
  show.announce('leadChange', 'a');
  expect(show.banners(60_000)).toEqual(['leadChange a', 'penalty d', 'fastestLap c']);
  show.announce('fastestLap', 'c');
  show.announce('penalty', 'd', PENALTY);
  expect(show.secondsShowing('banner', 60_000)).toBe(12);
});

test('a moment that a replay passes again gets no second banner', () => {
  const show = graphicsOnFakeRace();
  show.announce('fastestLap', 'c', { id: 'same' });
  expect(show.banners(2000)).toEqual(['fastestLap c']);
  show.presenter.interrupt();
  show.moment.session.timeMs = 100_000;
  show.announce('fastestLap', 'c', { id: 'same' });
  expect(show.banners(20_000)).toEqual([]);
});

test('a waiting banner is dropped once it is no longer true', () => {
  const show = graphicsOnFakeRace();
  show.announce('penalty', 'd', PENALTY);
  show.run();
  show.announce('fastestLap', 'b');
  show.announce('fastestLap', 'c');
  show.announce('leadChange', 'a');
  show.run();
  show.change('a', { classPosition: 2 });
  expect(show.banners(60_000)).toEqual(['penalty d', 'fastestLap c']);
});

test('a new leader leaves the screen with the lead', () => {
  const show = graphicsOnFakeRace();
  show.announce('leadChange', 'a');
  expect(show.banners(2000)).toEqual(['leadChange a']);
  show.change('a', { classPosition: 2 });
  expect(show.secondsShowing('banner', 10_000)).toBe(0);
});

test('a banner waits out a short replay, and is old news after a long one', () => {
  for (const [replayMs, after] of [
    [10_000, ['penalty d']],
    [40_000, []],
  ]) {
    const show = graphicsOnFakeRace();
    show.moment.replaying = true;
    show.announce('penalty', 'd', PENALTY);
    expect(show.banners(replayMs)).toEqual([]);
    show.moment.replaying = false;
    expect(show.banners(10_000)).toEqual(after);
  }
});

test('only the first car of each class wins, and the opening lap is no fastest lap', () => {
  const show = graphicsOnFakeRace();
  show.change('d', { className: 'GT4', classPosition: 1 });
  show.change('e', { laps: 1 });
  for (const car of ['a', 'b', 'd']) show.announce('finish', car);
  show.announce('fastestLap', 'e');
  expect(show.banners(60_000)).toEqual(['winner a', 'winner d']);
});

test('a kind of banner can be switched off', () => {
  const show = graphicsOnFakeRace();
  show.switches = { ...show.switches, bannerKinds: ['finalLap'] };
  show.announce('fastestLap', 'c');
  show.announce('finalLap', 'a');
  expect(show.banners(30_000)).toEqual(['finalLap a']);
});

test('a banner switch held on keeps the latest banner up', () => {
  const show = graphicsOnFakeRace({ banner: 'on' });
  show.announce('fastestLap', 'c');
  expect(show.secondsShowing('banner', 30_000)).toBe(30);
});

test('a banner does not hang on air when the game is lost', () => {
  const show = graphicsOnFakeRace();
  show.announce('fastestLap', 'c');
  expect(show.banners(1000)).toHaveLength(1);
  show.moment.connected = false;
  expect(show.run(250, 0)[0].showing).not.toContain('banner');
});

test('a change of state goes on air ahead of a fastest lap, and replaces the state before it', () => {
  const show = graphicsOnFakeRace();
  show.announce('fastestLap', 'c');
  show.run(1000);
  show.announce('control', undefined, { state: 'safetyCar', ending: false });
  show.run(1500);
  expect(show.state.banner).toMatchObject({ kind: 'control', state: 'safetyCar', detail: 'Deployed' });
  show.announce('control', undefined, { state: 'redFlag', ending: false });
  show.run(1500);
  expect(show.state.banner).toMatchObject({ kind: 'control', state: 'redFlag' });
});

test("race control's penalties and lines are shown in its own words, and none is lost to a flag", () => {
  const show = graphicsOnFakeRace();
  show.announce('penalty', 'd', { penalty: 'time', reason: 'admin', title: '5s Penalty', cause: 'Track limits' });
  show.run(1000);
  show.announce('message', undefined, { message: 'Pit exit open' });
  show.announce('control', undefined, { state: 'green', ending: false });
  show.run(1000);
  expect(show.state.banner).toMatchObject({ car: 'd', title: '5s Penalty', detail: 'Track limits' });
  const details = show.run(30_000).flatMap(({ banner }) => (banner ? `${banner.kind} ${banner.detail}` : []));
  expect([...new Set(details)]).toEqual(['penalty Track limits', 'control ', 'message Pit exit open']);
});
