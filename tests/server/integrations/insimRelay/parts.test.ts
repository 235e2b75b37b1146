import { Writable } from 'node:stream';
import fc from 'fast-check';
import { IR_HOS } from 'node-insim-4/packets';
import { expect, test } from 'vitest';
import { Framer } from '../../../../server/lfs/framer';
import { RelayClient } from '../../../../server/lfs/insimRelay/client';
import { IntervalMeter } from '../../../../server/lfs/insimRelay/intervalMeter';
import { hostListPackets } from '../../../../server/lfs/insimRelay/protocol';

test('a host list goes six to a packet, with its first and last marked', () => {
  const hosts = [...'ABCDEFGH'].map((name) => ({
    name,
    track: 'BL1',
    product: 'S2',
    needsPassword: false,
    connections: 2,
  }));
  const packets = [];
  new Framer(1).push(hostListPackets(3, hosts), (bytes) => packets.push(new IR_HOS().unpack(new Uint8Array(bytes))));
  expect(packets.map(({ NumHosts }) => NumHosts)).toEqual([6, 2]);
  expect(packets.flatMap(({ Info }) => Info.map(({ Flags }) => Flags))).toEqual([74, 10, 10, 10, 10, 10, 10, 138]);
});

test('a client that stops reading misses whole sets of positions, and is dropped before it misses a lap', () => {
  const stalled = new Writable({ write() {} });
  const guest = new RelayClient(stalled);
  const first = Buffer.alloc(228);
  const second = Buffer.alloc(32);
  for (let set = 0; set < 10_000; set++)
    [first, second].forEach((bytes) => guest.sendPositions(bytes, bytes === first));
  expect(stalled.writableLength).toBeLessThan(130_000);
  expect(stalled.writableLength % 260).toBe(0);
  expect(guest.gone).toBe(false);
  for (let lap = 0; lap < 50_000; lap++) guest.send(Buffer.alloc(20));
  expect(guest.gone).toBe(true);
});

/** Sets on their beat, and the clock four times a second. */
function play(meter, intervalMs, fromMs, toMs, lost = () => false) {
  for (let nowMs = fromMs; nowMs < toMs; nowMs++) {
    if (nowMs % intervalMs === 0 && !lost(nowMs)) meter.set();
    if (nowMs % 253 === 0) meter.time(nowMs);
  }
}

test("a relay's interval is found to within 3%, whatever it is", () => {
  fc.assert(
    fc.property(fc.integer({ min: 10, max: 1000 }), fc.nat(5000), (intervalMs, startMs) => {
      const meter = new IntervalMeter();
      play(meter, intervalMs, startMs, startMs + 20_000 + 400 * intervalMs);
      expect(Math.abs(meter.intervalMs - intervalMs)).toBeLessThanOrEqual(0.03 * intervalMs);
    }),
    { numRuns: 60 },
  );
});

test.each([10, 40, 50, 100, 200, 500])(
  'an interval of %i ms is found exactly at once, and dropped sets do not change it',
  (ms) => {
    const meter = new IntervalMeter();
    play(meter, ms, 0, 3500);
    expect(meter.intervalMs).toBe(ms);
    for (let fromMs = 3500; fromMs < 60_000; fromMs += 500) {
      play(meter, ms, fromMs, fromMs + 500, (nowMs) => nowMs > 10_000 && nowMs < 12_000);
      expect(meter.intervalMs).toBe(ms);
    }
  },
);
