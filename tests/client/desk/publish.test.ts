import { expect, test } from 'vitest';
import { resultSheet } from '../../../client/common/sheet/sheet';
import { asBbCode, asDiscordMessages } from '../../../client/desk/publish/text';
import { ENGLISH } from '../../../shared/language/catalogue';

const row = (displayName, index, more = {}) => ({
  id: `car${index}`,
  position: index + 1,
  displayName,
  number: null,
  team: null,
  className: '',
  laps: 10,
  totalMs: 600_000,
  gapMs: index * 1500,
  lapsDown: 0,
  penaltyMs: 0,
  bestLapMs: null,
  classified: true,
  ...more,
});
const sheetOf = (rows, decisions = []) =>
  resultSheet(
    { track: 'BL1', kind: 'race', results: 'confirmed', endedAt: '2026-03-08T12:00:00', rows, decisions },
    ENGLISH,
  );
const decision = (reason) => ({ car: 'car1', reason, addMs: 5000, addLaps: 0, disqualify: false });

test('a result is a code block whose columns line up, with the decisions under it', () => {
  const rows = [
    row('Åsa Öberg', 0),
    row('山田太郎', 1, { penaltyMs: 5000 }),
    row('Cy', 2, { laps: 9, lapsDown: 1 }),
    row('Di', 3, { laps: 2, classified: false }),
    row('Ed', 4, { classified: false, disqualified: true }),
  ];
  expect(asBbCode(sheetOf(rows, [decision('Contact')]), 'GT Cup').split('\n')).toEqual([
    '[b]Race result · GT Cup · Blackwood · 8 Mar 2026[/b]',
    '[code]',
    'Pos  Driver     Laps  Penalty       Time',
    '  1  Åsa Öberg    10           10:00.000',
    '  2  山田太郎     10     +5 s     +1.500',
    '  3  Cy            9              +1 lap',
    '  –  Di            2                 DNF',
    '  –  Ed           10                 DSQ',
    '',
    'Stewards: 山田太郎, +5 s (Contact)',
    '[/code]',
  ]);
});

test.each([
  '[/code][img]x[/img]',
  '[\u200d/code]',
  '```@everyone <@12>',
  '**a** [b](https://a.bc)',
  'www.a.bc discord.gg/x',
  'a\n=1+1\t=2\u202e',
])('the name, reason or title %j stays text', (text) => {
  const sheet = sheetOf([row(text, 0), row(text, 1)], [decision(text)]);
  const post = asBbCode(sheet, text);
  const [message] = asDiscordMessages(sheet, text);
  expect(post.match(/\[\/?\w+/g)).toEqual(['[b', '[/b', '[code', '[/code']);
  expect(message.match(/``+/g)).toEqual(['```', '```']);
  expect(message.split('\n')[0].replace(/\\./g, '')).toMatch(/^\*\*[^*[\]`<]+\*\*$/);
  for (const form of [post, message]) expect(form).not.toMatch(/@\w|<@|:\/\/|www\.\w|\.gg\/|^=|[\t\u202e]/m);
});

test("a long result is split into Discord's messages, each a whole block with the headings", () => {
  const rows = Array.from({ length: 48 }, (_, index) => row(`Driver ${index} `.padEnd(200, 'x'), index));
  const messages = asDiscordMessages(sheetOf(rows, Array(9).fill(decision('@'.repeat(2000)))), '*'.repeat(60));
  for (const message of messages) {
    expect(message.length).toBeLessThanOrEqual(2000);
    expect(message).toMatch(message.includes('Driver 4') ? /^```\nPos [^`]+\n```$/m : /^```\n[^`]+\n```$/m);
  }
  expect(messages.join('\n').match(/^ *\d+ {2}Driver/gm)).toHaveLength(48);
  expect(messages.join('\n').match(/^Stewards/gm)).toHaveLength(9);
});
