import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readEntry, userKey } from '../../../../server/league/roster/entry';
import { readRosterCsv, writeRosterCsv } from '../../../../server/league/roster/rosterCsv';

const read = (file, encoding?) => readRosterCsv(Buffer.from(file), encoding);
const PLAIN = 'username,name,number,team,country,colour\nanna,Anna Müller,07,"Smith, Jones",DE,#ff8800\nbo,Bo,12,,,\n';
const SEMICOLONS = PLAIN.replaceAll(',', ';').replace('"Smith; Jones"', 'Smith, Jones');
const BLANK = { name: null, shortName: null, number: null, team: null, className: null, country: null, colour: null };
const ROSTER = [
  {
    ...BLANK,
    userName: 'anna',
    name: 'Anna Müller',
    number: '07',
    team: 'Smith, Jones',
    country: 'DE',
    colour: '#ff8800',
  },
  { ...BLANK, userName: 'bo', name: 'Bo', number: '12' },
];

test.each(
  Object.entries({
    'plain UTF-8': PLAIN,
    'a byte-order mark': `\ufeff${PLAIN}`,
    'UTF-16 with tabs': iconv.encode(SEMICOLONS.replaceAll(';', '\t'), 'utf-16le', { addBOM: true }),
    'UTF-16 with no mark': iconv.encode(PLAIN, 'utf-16be'),
    'Windows-1252': iconv.encode(PLAIN, 'cp1252'),
    semicolons: SEMICOLONS,
    'a sep= line': `sep=;\r\n${SEMICOLONS}`,
    'a title': `"Entry list, round 3\nName;Team\n\n${SEMICOLONS}`,
    'other headings': PLAIN.replace(/.*/, 'LFS Username,REAL NAME,No.,Team,Nationality,Color'),
    'empty rows': PLAIN.replaceAll('\n', '\n,,,,,\n\n'),
    'old Macintosh line ends': PLAIN.replaceAll('\n', '\r'),
    'spaces round cells': PLAIN.replace(',07,', ' , 07 , '),
    'a number kept as text': PLAIN.replace('07', '="07"').replace('12', '12.0'),
    'a header on each page': PLAIN.replace('bo,', `${PLAIN.split('\n')[0]}\nbo,`),
    'a total': `${PLAIN}Total,,19`,
    'decomposed accents': PLAIN.normalize('NFD'),
  }),
)('a file with %s gives the same roster', (_kind, file) => {
  expect(read(file).entries).toEqual(ROSTER);
});

describe('a file in a legacy code page', () => {
  test.each([
    ['windows-1252', ['José Muñoz', 'Søren Ågård', 'François Lefèvre', 'Jürgen Weiß', 'João Gonçalves', 'Ann O’Neil']],
    ['windows-1252', ['Kimi Räikkönen', 'Bjørn Sæther', 'Þór Guðmundsson', 'Niccolò Forlì', 'Zoë Brontë']],
    ['windows-1250', ['Jiří Dvořák', 'Łukasz Wiśniewski', 'Petr Černý', 'Tomáš Němec', 'Luka Petrović', 'Michał Żak']],
    ['windows-1251', ['Иван Петров', 'Сергій Ткаченко', 'Фёдор Чайка']],
    ['windows-1253', ['Νίκος Παππάς']],
    ['windows-1254', ['Çağrı Yıldız']],
    ['windows-932', ['佐藤 健', '山田太郎', '鈴木 一郎', '渡邊 翔太', 'チーム横浜', 'たなか ひろし', '佐々木 能']],
    ['windows-949', ['김민준', '이서연', '박지훈', '최현우', '서울 레이싱']],
    ['windows-936', ['王伟', '李娜', '张志强', '刘洋', '陈晓明', '上海车队']],
    ['windows-950', ['陳志明', '林俊傑', '黃家豪', '台北車隊']],
    ['macintosh', ['Jari Hämäläinen', 'Kimi Räikkönen']],
  ])('is recognised as %s from any one of %j, and says so', (codePage, names) => {
    for (const name of [...names, names.join(' ')]) {
      const { entries, assumed } = read(iconv.encode(`username;name\nuser;${name}`, codePage));
      expect(entries[0].name).toBe(name);
      expect(assumed).toContain(codePage);
    }
  });

  test('that could be in two says which it took, and takes the other on request', () => {
    const file = iconv.encode('username,name\nuser,Ivan Kovač', 'cp1250');
    expect(read(file).assumed).toContain('"Kovaè"');
    expect(read(file, 'windows-1250')).toMatchObject({ assumed: null, entries: [{ name: 'Ivan Kovač' }] });
    expect(() => read(file, 'klingon')).toThrow('encoding is unknown');
  });
});

test.each([
  ['', 'The file is empty'],
  ['PK\x03\x04', 'workbook'],
  ['Entry list\n\nname,team\nAnna,Apex', 'Line 3: there is no "username" column'],
  ['username,team,Team\na,b,c', 'Line 1: there are two "team" columns'],
  ['Title\nusername,name\n\na,A\n,B', 'Line 5: the user name is missing'],
  ['username,name\na,"A\nA"\nb,B\nA,C', 'Line 5: "A" is already on line 2'],
  ['username,name\na,A\n\nb,"B\nc,C', 'Line 4: a quotation mark'],
  ['username,name\na,"A\nb,B"\nc,C', 'Line 2: a quotation mark'],
  ['username,team\na,Smith, Jones', 'Line 2: it has 3 cells and the header has 2'],
  ['username,country\na,Atlantis', 'Line 2: "Atlantis" is not a country'],
  ['username,colour\na,#12345', 'Line 2: "#12345" is not a colour'],
  [`username,name\na,${'x'.repeat(201)}`, 'over 200 characters'],
  [Buffer.concat([Buffer.from('username,name\na,Räikkönen\nb,'), Buffer.from([0xe9])]), 'Line 3: it holds bytes'],
])('the bad file %j is refused with its line and cause', (file, message) => {
  expect(() => read(file)).toThrow(message);
});

test.each([
  'LFSW Username',
  'LFSWorld name',
  'LFS Licence Name',
  'LFS World user name',
  'License name',
  'LFS account',
  'Username (LFS)',
  'What is your Live for Speed username? (not your nickname)',
])('a column headed %j holds the user names, and its look-alikes do not', (heading) => {
  const { entries } = read(`Discord username,LFS nickname,LFS licence,${heading},Name\nd#1,Speedy,S3,anna,Anna`);
  expect(entries).toMatchObject([{ userName: 'anna', name: 'Anna' }]);
});

test('every mistake in a file is reported at once, by line, up to a limit', () => {
  const file = 'username,country,colour\na,Atlantis,#12\nb,FI,red,extra\n,FI,\nc,FI,\nC,SE,\nd,"FI,';
  expect(() => read(file)).toThrow(
    new RegExp(
      [
        '^The file has 6 mistakes',
        'Line 2: "Atlantis"',
        'Line 2: "#12"',
        'Line 3: it has 4 cells',
        'Line 4: the user name is missing',
        'Line 6: "C" is already on line 5',
        'Line 7: a quotation mark.*$',
      ].join('.*\n'),
    ),
  );
  expect(() => read(`username,name\n${',x\n'.repeat(5000)}`)).toThrow(/^The file has over 50 .*(\nLine .*){50}$/);
});

test('countries go by code or English name, and colours by hex or name', () => {
  const countryOf = (country) => readEntry({ userName: 'a', country }).country;
  const colourOf = (colour) => readEntry({ userName: 'a', colour }).colour;
  expect(['de', 'DEU', 'GER', 'germany', '🇩🇪'].map(countryOf)).toEqual(Array(5).fill('DE'));
  const names = ['UK', 'U.S.A.', 'The Netherlands', 'Czech Republic', 'Czechia', 'Türkiye', 'NA', 'n/a'];
  expect(names.map(countryOf)).toEqual(['GB', 'US', 'NL', 'CZ', 'CZ', 'TR', 'NA', null]);
  expect(['#F00', 'FF0000', 'Red', 'dark blue'].map(colourOf)).toEqual(['#ff0000', '#ff0000', '#ff0000', '#00008b']);
});

describe('notes', () => {
  const FILE = 'username,Notes,team\nanna,"Won here, twice\n\n- says ""rain"" suits her ",Red\nbo,,Blue\n';
  const NOTES = 'Won here, twice\n- says "rain" suits her';

  test.each([
    ['UTF-8', FILE],
    ['Windows line ends', FILE.replaceAll('\n', '\r\n')],
    ['UTF-16', iconv.encode(FILE, 'utf-16le', { addBOM: true })],
  ])('keep their lines, commas and quotation marks in %s', (_, file) => {
    expect(read(file).entries.map(({ notes, team }) => [notes, team])).toEqual([
      [NOTES, 'Red'],
      [undefined, 'Blue'],
    ]);
  });

  test('have no line that a spreadsheet would run', () => {
    expect(writeRosterCsv([readEntry({ userName: 'a', notes: '=1+1\n@SUM(A1)' })])).toContain(`"'=1+1\n'@SUM(A1)"`);
  });

  test('that are too long, or left open, are refused by line and not quoted', () => {
    expect(read(`username,notes\na,${'x'.repeat(2000)}`).entries[0].notes).toHaveLength(2000);
    expect(() => read(`${FILE}cy,${'x'.repeat(2001)}`)).toThrow(/^Line 6: the notes have 2001 characters[^x]*2000\.$/);
    expect(() => read('username,notes\na,"open\nb,"shut"')).toThrow('Line 2: a quotation mark');
  });
});

test('any roster that is downloaded imports back unchanged, and holds no formula', () => {
  const text = fc.string({ unit: fc.constantFrom(...`aé07 =+-@'",;|#ř`), maxLength: 6 });
  const notes = fc.array(text, { maxLength: 3 }).map((lines) => lines.join('\n'));
  const entry = fc
    .record({ userName: text.filter((name) => /[^ ]/.test(name)), name: text, number: text, team: text, notes })
    .map(readEntry);
  fc.assert(
    fc.property(fc.uniqueArray(entry, { selector: ({ userName }) => userKey(userName) }), (roster) => {
      expect(read(writeRosterCsv(roster)).entries).toEqual(roster);
    }),
    { numRuns: 600 },
  );
  const hostile = readEntry({ userName: '=1+1', name: '@SUM(A1)', team: '-2', className: '+3' });
  expect(writeRosterCsv([hostile])).toContain("'=1+1,'@SUM(A1),,'-2,'+3");
});
