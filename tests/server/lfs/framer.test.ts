import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Framer } from '../../../server/lfs/framer';

const anyPacket = fc
  .integer({ min: 1, max: 255 })
  .chain((fours) => fc.uint8Array({ minLength: fours * 4 - 1, maxLength: fours * 4 - 1 }))
  .map((rest) => Buffer.from([(rest.length + 1) / 4, ...rest]));

function frame(chunks, framer = new Framer()) {
  const packets = [];
  const results = chunks.map((chunk) => framer.push(Buffer.from(chunk), (packet) => packets.push(packet)));
  return { packets, inStep: results.every(Boolean) };
}

test('packets come out the same however the stream is cut', () => {
  fc.assert(
    fc.property(fc.array(anyPacket, { maxLength: 6 }), fc.array(fc.nat(3000)), (packets, cuts) => {
      const stream = Buffer.concat(packets);
      const edges = [0, ...cuts.sort((a, b) => a - b), Infinity];
      const framed = frame(edges.slice(1).map((edge, i) => stream.subarray(edges[i], edge)));
      expect(framed.inStep).toBe(true);
      expect(framed.packets.map((p) => p.toString('hex'))).toEqual(packets.map((p) => p.toString('hex')));
    }),
    { numRuns: 60 },
  );
});

test('any bytes give only whole packets, in order from the start of the stream', () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array({ max: 6, maxLength: 40 })), (chunks) => {
      const { packets } = frame(chunks);
      const joined = Buffer.concat(packets);
      expect(packets.every((packet) => packet.length === packet[0] * 4)).toBe(true);
      expect(joined.equals(Buffer.concat(chunks).subarray(0, joined.length))).toBe(true);
    }),
  );
});

test('a size of zero ends the stream, after the packets before it', () => {
  expect(
    frame([
      [1, 3, 0, 0, 0, 3, 0, 0],
      [1, 3, 0, 0],
    ]),
  ).toEqual({ packets: [Buffer.from([1, 3, 0, 0])], inStep: false });
});

test('a hundred thousand packets in one chunk all come out', () => {
  expect(frame([Buffer.alloc(400_000, Buffer.from([1, 3, 0, 0]))]).packets.length).toBe(100_000);
});
