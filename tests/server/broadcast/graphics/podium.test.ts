import { expect, test } from 'vitest';
import { podiumsOf } from '../../../../shared/graphics/podium';
import { field, graphicsOnFakeRace, session } from './fakeRace';

/** Each letter is a car's class, in finishing order. A small letter is a car that is not classified. */
function podiums(classes, more = {}) {
  const rows = field(classes.length).map((row, index) => ({
    ...row,
    className: classes[index].toUpperCase(),
    classified: /[A-Z]/.test(classes[index]),
  }));
  return podiumsOf(rows, session(more)).map(
    (one) => `${one.className ?? 'all'} ${one.rows.map(({ id }) => id).join('')}`,
  );
}

test('a podium holds up to three classified cars, and there is none before the start', () => {
  expect(podiums('XXXXX')).toEqual(['all abc']);
  expect(podiums('XxXXX')).toEqual(['all acd']);
  expect(podiums('XXxx')).toEqual(['all ab']);
  expect(podiums('xxx')).toEqual([]);
  expect(podiums('XXX', { phase: 'grid' })).toEqual([]);
});

test('each class has a podium, after an overall one if that differs', () => {
  expect(podiums('XXXYXYz')).toEqual(['X abc', 'Y df']);
  expect(podiums('YXXXY')).toEqual(['all abc', 'Y ae', 'X bcd']);
});

test.each([
  ['race', ['results', 'podium', 'championship'], 16],
  ['qualifying', ['results', 'podium'], 16],
  ['practice', ['results'], 0],
])('on Auto after a %s, the full screens are %j, with a page for each class', (kind, order, seconds) => {
  const show = graphicsOnFakeRace({ results: 'auto', podium: 'auto', championship: 'auto' });
  Object.assign(show.moment.session, { kind, phase: 'finished' });
  show.moment.rows.forEach(({ id }) => show.change(id, { status: 'finished' }));
  show.change('f', { className: 'GT4' });
  const shown = show.run(60_000).flatMap(({ showing }) => showing.filter((name) => /results|podium|champ/.test(name)));
  expect([...new Set(shown)]).toEqual(order);
  expect(shown.filter((name) => name === 'podium').length / 4).toBe(seconds);
});
