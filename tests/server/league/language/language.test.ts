import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { serveLanguage } from '../../../../server/league/language/api';
import { Store } from '../../../../server/store/store';
import { Channels } from '../../../../server/web/channels';
import { Commands } from '../../../../server/web/commands';
import { Notices } from '../../../../shared/notices';
import { scratchFolder } from '../../../support/scratchFolder';

function open(folder = scratchFolder()) {
  const api = { commands: new Commands(), channels: new Channels() };
  const words = serveLanguage({ ...api, store: new Store(folder, new Notices(), () => undefined) });
  const change = (key, text, language = undefined) => api.commands.run('language.phrase', { key, text, language });
  return { ...api, folder, words, change };
}

test("a league's language and wording are kept, each language's apart, and a phrase can be reset", async () => {
  const { commands, change, folder } = open();
  await commands.run('language.set', { language: 'de' });
  await change('lap.number', '<b>{lap}.</b> Umlauf');
  await change('lap.final', 'Last time round', 'en');

  const again = open(folder);
  expect(again.words().t('lap.number', { lap: 3 })).toBe('<b>3.</b> Umlauf');
  expect(again.channels.read('language').phrases['lap.final']).toBe('Letzte Runde');
  await again.change('lap.number', null);
  expect(again.words().t('lap.number', { lap: 3 })).toBe('Runde 3');
  expect(JSON.parse(readFileSync(join(folder, 'language.json'), 'utf8'))).toEqual({
    version: 1,
    data: { language: 'de', changes: { de: {}, en: { 'lap.final': 'Last time round' } } },
  });
});

test.each([
  ['event.spin', '{name} spins', 'There is no placeholder {name} in this phrase. It has {driver}.'],
  ['lap.final', 'Lap {lap}', 'It has none.'],
  ['event.spin', '{driver spins', 'A placeholder cannot be read'],
  ['lap.count', '{count, plural, one {# lap}}', 'It needs an "other" form'],
  ['lap.count', '{count, plural, few {# laps} other {# laps}}', 'no plural form "few"'],
  ['lap.count', '{count, plural, other {{laps}}}', 'There is no placeholder {laps}'],
  ['event.spin', '{driver, plural, other {#}}', '{driver} is not a number'],
  ['event.spin', '{driver, date}', 'Write {driver} by itself'],
  ['lap.final', 'x'.repeat(501), '500'],
  ['constructor', 'x', 'There is no phrase "constructor"'],
])('%s cannot become %.50s, and the refusal says why', async (key, text, why) => {
  const { change, channels } = open();
  await expect(change(key, text)).rejects.toThrow(why);
  expect(channels.read('language').changes).toEqual({});
});

test('a place or a lap can be given an ordinal that the shipped phrase does not have', async () => {
  const { change, words } = open();
  await change('place.short', '{position, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}');
  expect([1, 22, 13].map((position) => words().t('place.short', { position }))).toEqual(['1st', '22nd', '13th']);
});

test('a stored phrase that does not fit stays in the file and off the air', async () => {
  const folder = scratchFolder();
  const en = { 'lap.final': 'Lap {broken', 'from.later': 'Kept', 'status.leader': 'P1' };
  const file = join(folder, 'language.json');
  writeFileSync(file, JSON.stringify({ version: 1, data: { language: 'en', changes: { en } } }));
  const { words, channels, commands } = open(folder);
  expect(words().t('lap.final')).toBe('Final lap');
  expect(channels.read('language').changes).toEqual({ en: { 'status.leader': 'P1' } });
  await commands.run('language.set', { language: 'fi' });
  expect(JSON.parse(readFileSync(file, 'utf8')).data.changes).toEqual({ en });
});
