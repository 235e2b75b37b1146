import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Decoder } from '../../server/lfs/decoder';
import { readDatagram } from '../../server/lfs/readDatagram';
import { sharedPath } from './reference';

const samples = readFileSync(sharedPath('data/packets.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

function decoded(type) {
  const read = (bytes) => (type.startsWith('IS_') ? new Decoder(50, 9).decode(bytes) : readDatagram(bytes));
  // OutSim's extended layouts come only from cfg.txt; through InSim the game sends the plain one.
  return samples.filter((s) => s.type === type && !s.outSimOpts).map((s) => read(Buffer.from(s.hex, 'hex')));
}

const within = (low, high) => expect.toSatisfy((value) => value >= low && value <= high, `from ${low} to ${high}`);
const text = expect.stringMatching(/^[\p{L}\d .[\]_-]+$/u);
const plid = within(1, 254);
const car = expect.stringMatching(/^[0-9A-F]{6}$/);
const track = expect.stringMatching(/^[A-Z]{2}\dX?$/);
const place = within(-2000, 2000);
const lapMs = within(10_000, 200_000);
const timeMs = within(0, 8_000_000);
const each = (shape) =>
  expect.toSatisfy((list) => list.length > 0 && list.every((item) => shape.asymmetricMatch(item)));

const SENSIBLE = {
  IS_VER: { type: 'connected', version: 9, gameVersion: '0.7F' },
  IS_STA: { type: 'state', track, speed: 1, players: within(0, 48), view: 'follow' },
  IS_CPP: {
    type: 'camera',
    view: 'cockpit',
    pose: { fov: within(60, 70), pitch: within(-30, 0), position: { x: place, y: place } },
  },
  IS_ISM: { type: 'host', name: expect.toBeOneOf(['', '[MRc] E-Challenge']) },
  IS_RST: { type: 'sessionStart', track, checkpoints: 2, nodes: expect.toBeOneOf([0, 402]) },
  IS_NCN: { type: 'connection', ucid: 4, userName: 'someuser', nickname: 'Abc' },
  IS_CNL: { type: 'connectionLeft', ucid: within(1, 254) },
  IS_CPR: { type: 'renamed', nickname: '42 Abc' },
  IS_NPL: {
    type: 'player',
    plid,
    nickname: text,
    car: '942DC9',
    fuel: 100,
    scenery: false,
    tyres: Array(4).fill('R2'),
  },
  IS_PLP: { type: 'garage', plid },
  IS_PLL: { type: 'playerLeft', plid },
  IS_CRS: { type: 'carReset', plid },
  IS_LAP: { type: 'lap', plid, lapMs, laps: within(1, 2), fuel: within(0, 100) },
  IS_SPX: { type: 'split', plid, splitMs: lapMs, split: within(1, 2), fuel: within(0, 100) },
  IS_PIT: { type: 'pitStop', plid, stops: 1, fuelAdded: within(0, 100) },
  IS_PSF: { type: 'pitStopEnd', plid, stopMs: within(3000, 21_000) },
  IS_PLA: { type: 'pitLane', plid },
  IS_PEN: { type: 'penalty', plid },
  IS_TOC: { type: 'driverSwap', plid, toUcid: within(1, 254) },
  IS_FLG: { type: 'flag', plid },
  IS_FIN: { type: 'finish', plid, laps: 1, bestLapMs: lapMs, disqualified: false },
  IS_RES: {
    type: 'result',
    plid,
    car,
    nickname: '21 A.Driver',
    position: within(2, 9),
    bestLapMs: lapMs,
    totalMs: timeMs,
  },
  IS_REO: { type: 'grid', plids: each(plid) },
  IS_MCI: {
    type: 'positions',
    cars: each(expect.objectContaining({ plid, x: place, y: place, z: within(0, 10), speed: within(0, 60) })),
  },
  IS_BTC: { type: 'buttonClicked', id: within(0, 239) },
  IS_BTT: { type: 'buttonTyped', id: 1, text: expect.toBeOneOf(['', 'BTT test']) },
  IS_RIP: { type: 'replay', name: text, multiplayer: true, timeMs: expect.toBeOneOf([0, 200_500]), lengthMs: timeMs },
  IS_CON: { type: 'contact', plids: each(plid), timeMs, closingSpeed: within(0.25, 10), point: { x: place, y: place } },
  IS_OBH: { type: 'objectHit', plid, timeMs, closingSpeed: within(0.25, 10) },
  IS_HLV: { type: 'trackLimits', plid, timeMs },
  OutGauge: {
    type: 'gauges',
    plid,
    gear: within(1, 4),
    rpm: within(0, 9000),
    speed: within(0, 60),
    fuel: within(0.1, 1),
  },
  OutSim: { type: 'motion', lateralG: within(-2, 2), longitudinalG: within(-2, 2) },
};
const NOT_READ = ['IS_MSO', 'IS_CCH', 'IS_PFL', 'IS_NLP', 'IS_SSH', 'IS_CSC'];

test('every type among the real packets is accounted for', () => {
  expect(new Set(samples.map((s) => s.type))).toEqual(new Set([...Object.keys(SENSIBLE), ...NOT_READ]));
  // Of the two lines of chat, the other is a driver's.
  expect(NOT_READ.flatMap(decoded).filter(Boolean)).toEqual([{ type: 'message', from: null, text: 'Test!' }]);
});

test.each(Object.entries(SENSIBLE))('every real %s decodes to sensible values', (type, shape) => {
  expect(decoded(type).length).toBeGreaterThan(0);
  for (const event of decoded(type)) expect(event).toMatchObject(shape);
});

test('real sessions, penalties and names come out in our words', () => {
  expect(decoded('IS_RST').map((e) => [e.kind, e.laps ?? e.durationMs, e.timing])).toEqual([
    ['race', 10, 'standard'],
    ['practice', null, 'standard'],
    ['qualifying', 300_000, 'standard'],
    ['race', 33, 'custom'],
  ]);
  expect(decoded('IS_PEN').map((e) => e.penalty)).toEqual(['driveThrough', null, 'time30', null]);
  expect(decoded('IS_NPL').map((e) => e.nickname)).toEqual(expect.arrayContaining(['25 B. Rácer', '96 E.Tešt']));
});
