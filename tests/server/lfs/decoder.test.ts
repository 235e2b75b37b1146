import fc from 'fast-check';
import { OutGaugePack } from 'node-insim';
import { IS_MCI } from 'node-insim/packets';
import { describe, expect, test } from 'vitest';
import { Decoder } from '../../../server/lfs/decoder';
import { readDatagram } from '../../../server/lfs/readDatagram';
import { packet } from '../../support/fakeGame';

const decode = (bytes, version = 10) => new Decoder(50, version).decode(bytes);
const u32 = (value) => new Uint8Array(new Uint32Array([value]).buffer);
const u16 = (value) => u32(value).subarray(0, 2);
const bytes = (length) => fc.uint8Array({ minLength: length, maxLength: length });
const numbersIn = (value) =>
  (value && typeof value === 'object' ? Object.values(value).flatMap(numbersIn) : [value]).filter(
    (v) => typeof v === 'number',
  );

test.each([
  ['XFG\0', 'XFG'],
  ['\xc9\x2d\x94\0', '942DC9'],
  ['\x0a\x00\x00\0', '00000A'],
])('the car name %j is %s in IS_NPL and in IS_RES', (name, car) => {
  expect(decode(packet(21, 76, { 3: [1], 40: name, 73: [1] })).car).toBe(car);
  expect(decode(packet(35, 84, { 60: name })).car).toBe(car);
});

test('a join request is no player, and an unmovable object is scenery', () => {
  expect(decode(packet(21, 76))).toBeUndefined();
  expect(decode(packet(21, 76, { 3: [9], 70: [0x20], 73: [1] }))).toMatchObject({ plid: 9, scenery: true });
});

test.each([
  [[12, 0], { kind: 'race', laps: 12, durationMs: null }],
  [[105, 0], { kind: 'race', laps: 150 }],
  [[194, 0], { kind: 'race', laps: null, durationMs: 4 * 3_600_000 }],
  [[0, 15], { kind: 'qualifying', durationMs: 900_000 }],
  [[0, 0], { kind: 'practice' }],
  [[255, 0], { kind: 'practice', laps: null }],
])('laps and minutes %j make %j', (length, format) => {
  expect(decode(packet(17, 28, { 4: length }))).toMatchObject(format);
});

test('a lap of exactly one hour is no time', () => {
  expect(decode(packet(24, 20, { 4: u32(3_600_000) })).lapMs).toBeNull();
});

test('player ids past 127 stay positive in a grid of either size', () => {
  for (const size of [44, 52]) expect(decode(packet(36, size, { 3: [2, 200, 7] })).plids).toEqual([200, 7]);
});

test('a contact falls in the same second in InSim 9 and 10, also after the short clock wraps', () => {
  const contact = { type: 'contact', timeMs: 1_400_000, plids: [3, 140], closingSpeed: 6.5 };
  expect(decode(packet(50, 44, { 4: u16(65), 8: u32(1_400_000), 12: [3], 28: [140] }))).toEqual(contact);
  const older = new Decoder(50, 9);
  expect(older.decode(packet(4, 8, { 3: [6], 4: u32(139_980) }))).toEqual({ type: 'time', timeMs: 1_399_800 });
  expect(older.decode(packet(50, 40, { 4: u16(65), 6: u16(140_000), 8: [3], 24: [140] }))).toEqual(contact);
});

test('a contact is where its first car was', () => {
  const at = [...u16(-160 & 0xffff), ...u16(3208)];
  expect(decode(packet(50, 44, { 24: at })).point).toEqual({ x: -10, y: 200.5 });
  expect(new Decoder(50, 9).decode(packet(50, 40, { 20: at })).point).toEqual({ x: -10, y: 200.5 });
});

test("a line counts as an admin's only while that connection is one", () => {
  const decoder = new Decoder(50);
  const line = () => decoder.decode(packet(11, 24, { 4: [5, 0, 1, 6], 8: 'Ann : RED FLAG' }));
  const connect = (admin) => decoder.decode(packet(18, 56, { 3: [5], 28: 'Ann', 52: [admin] }));
  connect(1);
  expect(line()).toEqual({ type: 'message', text: 'RED FLAG', from: 'Ann' });
  decoder.decode(packet(19, 8, { 3: [5] }));
  expect(line()).toBeUndefined();
  connect(0);
  expect(line()).toBeUndefined();
});

test("a driver's chat is not decoded, and /o messages are, in their own code page", () => {
  expect(decode(packet(11, 16, { 4: [5], 6: [1], 8: 'private' }))).toBeUndefined();
  expect(decode(packet(11, 12, { 3: [5], 6: [3], 8: '\xc6' }))).toEqual({ type: 'typed', text: 'Ж' });
});

describe('positions', () => {
  const part = (plid, info) => packet(38, 32, { 3: [1], 8: [plid, 1, info] });

  test('a set is given once, when its last packet comes', () => {
    const decoder = new Decoder(50);
    const events = [part(1, 64), part(2, 0), part(3, 128)].map((p) => decoder.decode(p));
    expect(events.map((event) => event?.cars.map((car) => car.plid))).toEqual([undefined, undefined, [1, 2, 3]]);
  });

  test('a set that lost its first or last packet is not mixed into the next', () => {
    const decoder = new Decoder(50);
    const events = [part(9, 128), part(8, 64), part(1, 64), part(2, 128)].map((p) => decoder.decode(p));
    expect(events.filter(Boolean).map((event) => event.cars.map((car) => car.plid))).toEqual([[1, 2]]);
  });

  test("our reader agrees with node-insim's", () => {
    fc.assert(
      fc.property(fc.array(bytes(28), { minLength: 1, maxLength: 16 }), (cars) => {
        cars.forEach((car, i) => (car[6] = (car[6] & 63) | (i === 0 ? 64 : 0) | (i === cars.length - 1 ? 128 : 0)));
        const set = packet(38, 4 + cars.length * 28, { 3: [cars.length], 4: Buffer.concat(cars) });
        const theirs = new IS_MCI().unpack(new Uint8Array(set)).Info.map((car) => ({
          plid: car.PLID,
          node: car.Node,
          lap: car.Lap,
          position: car.Position,
          x: car.X / 65536,
          y: car.Y / 65536,
          z: car.Z / 65536,
          speed: (car.Speed * 100) / 32768,
          direction: (car.Direction * 180) / 32768,
          heading: (car.Heading * 180) / 32768,
          turnRate: (car.AngVel * 180) / 8192,
          blueFlag: !!(car.Info & 1),
          yellowFlag: !!(car.Info & 2),
          offPath: !!(car.Info & 4),
          retired: !!(car.Info & 8),
          lagging: !!(car.Info & 32),
        }));
        expect(decode(set).cars).toEqual(theirs);
      }),
      { numRuns: 60 },
    );
  });
});

test("our OutGauge reader agrees with node-insim's, in both sizes", () => {
  const share = fc.float({ min: 0, max: 1, noNaN: true });
  const floats = fc.array(share, { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(fc.constantFrom(92, 96), bytes(12), floats, (size, head, values) => {
      const whole = Buffer.alloc(96);
      whole.set([...head, ...new Uint8Array(new Float32Array(values).buffer)]);
      const theirs = new OutGaugePack().unpack(new Uint8Array(whole));
      expect(readDatagram(whole.subarray(0, size))).toEqual({
        type: 'gauges',
        plid: theirs.PLID,
        gear: theirs.Gear - 1,
        speed: theirs.Speed,
        rpm: theirs.RPM,
        fuel: theirs.Fuel,
        throttle: theirs.Throttle,
        brake: theirs.Brake,
        clutch: theirs.Clutch,
      });
    }),
  );
});

test('OutSim gives the forces in the axes of the car', () => {
  const datagram = Buffer.alloc(64);
  datagram.writeFloatLE(Math.PI / 2, 16);
  datagram.writeFloatLE(-9.81, 28);
  expect(readDatagram(datagram)).toEqual({
    type: 'motion',
    lateralG: expect.closeTo(0),
    longitudinalG: expect.closeTo(1),
  });
});

test('no packet of any type or size throws, or gives a number that is not finite', () => {
  const sized = fc.oneof(fc.integer({ min: 1, max: 27 }), fc.constant(255)).chain((fours) => bytes(fours * 4));
  fc.assert(
    fc.property(sized, fc.constantFrom(9, 10), (body, version) => {
      const decoder = new Decoder(50, version);
      for (let type = 0; type < 72; type++) {
        const event = decoder.decode(Buffer.from([body.length / 4, type, ...body.subarray(2)]));
        expect(numbersIn(event).every(Number.isFinite)).toBe(true);
      }
    }),
    { numRuns: 120 },
  );
});

test('no datagram throws, or gives a number that is not finite', () => {
  const datagram = fc.oneof(fc.nat(120), fc.constantFrom(64, 68, 92, 96)).chain(bytes);
  fc.assert(fc.property(datagram, (body) => numbersIn(readDatagram(Buffer.from(body))).every(Number.isFinite)));
});
