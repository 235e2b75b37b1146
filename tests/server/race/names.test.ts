import { expect, test } from 'vitest';
import { shortNameOf, splitNickname } from '../../../server/race/driverNames';

test.each([
  ['21 A.Driver', '21', 'A.Driver'],
  ['#007 | J.Bond', '007', 'J.Bond'],
  ['[5]Žofie', '5', 'Žofie'],
  ['12. Ann', '12', 'Ann'],
  ['2Fast', null, '2Fast'],
  ['1999 Kid', null, '1999 Kid'],
  ['12 34', null, '12 34'],
])('the nickname %s has the number %s', (nickname, number, name) => {
  expect(splitNickname(nickname)).toEqual({ number, name });
});

test.each([
  ['A.Driver', 'DRI'],
  ['Jiří Řezníček', 'ŘEZ'],
  ["Pat O'Neill [TEAM]", 'ONE'],
  ['[solo]', 'SOL'],
  ['Li Na', 'LIN'],
  ['AI 7', 'AI7'],
  ['Driver 12', 'D12'],
  ['???', '???'],
])('%s is %s for short', (name, short) => {
  expect(shortNameOf(name)).toBe(short);
});
