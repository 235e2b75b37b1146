import { expect, test } from 'vitest';
import { candidatesOf } from '../../../../server/league/images/candidates';
import { matchFiles } from '../../../../server/league/images/match';
import { imageFinder } from '../../../../shared/graphics/images';

const entry = (userName, name, number = null, team = null) => ({ userName, name, number, team });
const ROSTER = [
  entry('jiri_d', 'Jiří Dvořáček', '07', 'Ember Racing'),
  entry('slykke', 'Søren Lykke', '72', 'ember racing'),
  entry('j.doe', "Seán O'Neill-Groß", '5', 'A/B: Racing'),
  entry('emre', 'Emre Yıldıran', '5'),
  entry('boyan', 'Боян Стоилов'),
  entry('jose1', 'Jose'),
  entry('jose2', 'José'),
  entry('solo', 'Privateer', '9', 'Privateer'),
  entry('AI 1', 'Robot Rita'),
];
const SESSION = [
  { userName: 'JIRI_D', name: 'Jiří Dvořáček', displayName: 'Jiří Dvořáček', number: '07', ai: false },
  { userName: 'guest', name: '33 A.Guest', displayName: 'A.Guest', number: '33', ai: false },
  { userName: 'guest', name: 'AI 2', displayName: 'AI 2', number: null, ai: true },
  { userName: 'guest', name: 'Robot Rita', displayName: 'Robot Rita', number: null, ai: true },
];
const match = (...files) =>
  matchFiles(files, candidatesOf(ROSTER, SESSION)).map(({ owner, problem }) => owner?.name ?? problem);

test.each([
  ['JIRI-D.JPG', 'jiri_d'],
  ['Jiří Dvořáček.png'.normalize('NFD'), 'jiri_d'],
  ['jiri_dvoracek.jpg.jpeg', 'jiri_d'],
  ['C:\\photos\\JiriDvoracek.webp', 'jiri_d'],
  ['7.jpg', 'jiri_d'],
  ['#007.jpg', 'jiri_d'],
  ['7 - Jiri Dvoracek.jpg', 'jiri_d'],
  ['soren lykke.jpg', 'slykke'],
  ['j.doe.jpg', 'j.doe'],
  ['sean_oneill_gross.jpg', 'j.doe'],
  ['EMRE YILDIRAN.jpg', 'emre'],
  ['боян_стоилов.jpg', 'boyan'],
  ['JOSÉ.jpg'.normalize('NFD'), 'jose2'],
  ['jose.jpg', 'jose1'],
  ['ember-racing.svg', 'Ember Racing'],
  ['A_B Racing.png', 'A/B: Racing'],
  ['league/Teams/Privateer.png', 'Privateer'],
  ['league/Drivers/Privateer.png', 'solo'],
  ['33.jpg', 'guest'],
  ['ai_2.jpg', 'AI 2'],
  ['Robot Rita.jpg', 'AI 1'],
])('%s is the picture of %s', (file, owner) => expect(match(file)).toEqual([owner]));

test.each([
  ['5.jpg', /fits Seán .* by car number and Emre .* by car number/],
  ['josè.jpg', /fits Jose .* and José/],
  ['Privateer.png', /fits Privateer \(solo\) by name and the team Privateer/],
  ['7_2.jpg', /No user name, name, car number or team is "7_2"/],
  ['7 (2).jpg', /No user name/],
  ['Jiri.jpg', /No user name/],
  ['72 Jiri Dvoracek.jpg', /No user name/],
  ['_.jpg', /No user name/],
  ['07.HEIC', /Save it as a JPEG/],
  ['photos.zip', /Unpack it/],
  ['07.txt', /not named as a PNG/],
])('%s is not guessed at, and the reason is given', (file, reason) => expect(match(file)[0]).toMatch(reason));

test('of two files for one driver, neither is chosen', () => {
  const both = 'Jiří Dvořáček has 2 files here: 7.jpg and jiri_d.png.';
  expect(match('7.jpg', '72.jpg', 'jiri_d.png')).toEqual([both, 'slykke', both]);
});

test("an AI driver shows its own photo, and never its owner's", () => {
  const { photo } = imageFinder([
    { kind: 'driver', name: 'Guest', title: 'Guest', file: 'owner' },
    { kind: 'driver', name: 'AI 1', title: 'Robot Rita', file: 'robot' },
    { kind: 'team', name: 'jiri_d', title: 'jiri_d', file: 'logo' },
  ]);
  expect(SESSION.map(photo)).toEqual([undefined, 'owner', undefined, 'robot']);
});
