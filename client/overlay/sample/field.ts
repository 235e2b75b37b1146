// An invented field, with the kinds of name that a real one has.
import type { TimingRow } from '../../../shared/protocol/race';

const NAMES = [
  'Mara Lindqvist|SE',
  'Tomáš Dvořák|CZ',
  'Iker Salazar|ES',
  'Дмитрий Орлов|KZ',
  '高橋 はると|JP',
  'Noor van den Akker|NL',
  'Νίκος Παππάς|GR',
  'Maximiliane Featherstonehaugh-Castellanos|GB',
  '김도윤|KR',
  'Łucja Wójcik|PL',
  '陈伟东|CN',
  'Caio Brandão|BR',
].map((entry) => entry.split('|'));
const FIRST_NAMES = ['Aino', 'Jules', 'Emre', 'Sana', 'Owen', 'Livia'];
const SURNAMES = ['Koskela|FI', 'Marchand|FR', 'Aydın|TR', 'Whitlock|AU', 'Ferraro|IT', 'Brückner|DE'];

const TEAMS = [
  ['Northlight Racing', '#38bdf8'],
  ['Kestrel Motorsport', '#fb923c'],
  ['Team Verdigris', '#2dd4bf'],
  ['Scuderia Brace', '#f43f5e'],
  ['Halcyon Works', '#818cf8'],
  ['Ironbark Engineering', '#facc15'],
  ['Polar Star', '#e2e8f0'],
];

export const SAMPLE_TIME_MS = 1_000_000;

function driver(index: number): string[] {
  const [surname, country = ''] = SURNAMES[(index + Math.floor(index / 6)) % 6]?.split('|') ?? [];
  return NAMES[index] ?? [`${FIRST_NAMES[index % 6]} ${surname}`, country];
}

const intervalOf = (index: number): number =>
  index === 0 ? 0 : 240 + ((index * 737) % 1900) * (index < 4 ? 0.3 : 1.4);
const gapOf = (index: number): number => (index === 0 ? 0 : gapOf(index - 1) + intervalOf(index));
const classOf = (index: number, cars: number): string =>
  cars > 6 && (index >= cars / 2 || index % 8 === 7) ? 'GT4' : 'GT3';

export function sampleRow(index: number, cars: number): TimingRow {
  const [name = '', country = null] = driver(index);
  const [team = null, colour = null] = TEAMS[index % TEAMS.length] ?? [];
  const className = classOf(index, cars);
  const classmates = Array.from({ length: index }, (_, other) => other).filter(
    (other) => classOf(other, cars) === className,
  );
  const lapsDown = index > 40 ? 1 : 0;
  const inPit = index === 5 || index === 8;
  return {
    id: `sample-${index}`,
    plid: index + 1,
    position: index + 1,
    name,
    displayName: name,
    userName: `driver${index + 1}`,
    shortName: [...(name.split(' ').at(-1) ?? '')].slice(0, 3).join('').toUpperCase(),
    number: String(((index * 37 + 6) % 98) + 1),
    car: 'FZR',
    team,
    country,
    colour,
    ai: false,
    className,
    laps: 11 - lapsDown,
    lastLapMs: 84_310 + index * 91,
    bestLapMs: index === 2 ? 83_412 : 83_655 + index * 87,
    stops: index % 3,
    intervalMs: intervalOf(index),
    gapMs: gapOf(index),
    lapsDown,
    intervalLaps: 0,
    status: inPit ? 'pit' : cars > 6 && index === cars - 1 ? 'out' : 'running',
    classPosition: classmates.length + 1,
    classIntervalMs: gapOf(index) - gapOf(classmates.at(-1) ?? index),
    classGapMs: gapOf(index) - gapOf(classmates[0] ?? index),
    classIntervalLaps: 0,
    classLapsDown: 0,
    gridPosition: index + 1,
    placesGained: ((index * 5 + 4) % 7) - 3,
    lapState: null,
    lapStartedAtMs: SAMPLE_TIME_MS - 67_400,
    deltaMs: -184,
    lastLapRank: 'slower',
    hasFastestLap: index === 2,
    sectors: [{ ms: 27_104, rank: 'overall' }, { ms: 31_877, rank: 'personal' }, null],
    bestSectorsMs: [],
    pit:
      inPit || index === 1
        ? {
            enteredAtMs: SAMPLE_TIME_MS - 9300 - index * 1700,
            stoppedAtMs: SAMPLE_TIME_MS - 3200 - index * 700,
            stopMs: null,
            exitedAtMs: null,
          }
        : null,
    tyres: { front: index % 4 === 3 ? 'R3' : 'R2', rear: index % 2 ? 'R3' : 'R2', laps: 11 - (index % 3) * 4 },
    fuel: null,
    penalty: index === 6 ? 'driveThrough' : null,
    penaltySeconds: null,
    penaltyText: null,
    flag: null,
    classified: !(cars > 6 && index === cars - 1),
    disqualified: false,
    awaitingPlace: false,
    result: null,
  };
}
