import { expect, test } from 'vitest';
import { phrasesIn } from '../../../shared/language/catalogue';
import { bannerDetail } from '../../../shared/language/describeBanner';
import { describeEvent } from '../../../shared/language/describeEvent';
import { createWords } from '../../../shared/language/words';

const wordsIn = (language) => createWords(language, phrasesIn(language));

test('plurals, decimal marks, dates and countries follow the language', () => {
  const laps = (language, counts) => counts.map((count) => wordsIn(language).t('lap.count', { count }));
  expect(laps('ru', [1, 2, 5, 21, 112])).toEqual(['1 круг', '2 круга', '5 кругов', '21 круг', '112 кругов']);
  expect(laps('cs', [1, 3, 22])).toEqual(['1 kolo', '3 kola', '22 kol']);
  const { time, delta, gap, number, date, country } = wordsIn('de');
  expect([time(83_456), delta(-50), gap(1250, 0), gap(null, 2)]).toEqual(['1:23,456', '−0,050', '+1,2', '+2 Rdn.']);
  expect([number(1012.5), date('2026-03-08T12:00:00'), country('fi')]).toEqual(['1012,5', '08.03.2026', 'Finnland']);
});

test("an event is worded from its kind and parameters, and a driver's name is never read as a phrase", () => {
  const event = { kind: 'overtake', position: 2, names: ["{other} O'Neil", '#7'], className: 'GT3', text: 'As stored' };
  expect(describeEvent(event, wordsIn('es'))).toBe("{other} O'Neil adelanta a #7 y sube a P2 en GT3");
  expect(describeEvent({ ...event, names: undefined }, wordsIn('es'))).toBe('As stored');
});

test("a banner is worded from its event or ruling, and the stewards' own reason is left as typed", () => {
  const event = { kind: 'penalty', penalty: 'time30', reason: 'falseStart' };
  expect(bannerDetail({ event }, wordsIn('fi'))).toBe('30 sekuntia · varaslähtö');
  const ruling = { addMs: 2500, addLaps: -2, reason: 'Cut {T1}' };
  expect(bannerDetail({ ruling }, wordsIn('pt'))).toBe('+2,5 s, −2 voltas · Cut {T1}');
});
