// A relay's client made of node-insim's packet classes alone, so that it shares none of Gantry's readings. The IR_ classes
// are 4.1.3's: of the Relay, the published 5.x keep only HInfo. Its `connectRelay` is never called.
import { once } from 'node:events';
import { connect } from 'node:net';
import * as four from 'node-insim-4/packets';
import * as five from 'node-insim-5/packets';
import { onTestFinished } from 'vitest';

const RELAY_CLASSES = { 251: four.IR_ARP, 253: four.IR_HOS, 255: four.IR_ERR };

function decode(bytes) {
  const fields = new (RELAY_CLASSES[bytes[1]] ?? five[five.PacketType[bytes[1]].replace('ISP_', 'IS_')])();
  fields.SIZE_MULTIPLIER = 1;
  return Object.assign(fields.unpack(new Uint8Array(bytes)), { bytes });
}

export const relayPortOf = (gantry) => gantry.app.channels.read('relay').port;

export async function connectToRelay(port) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => socket.destroy());
  const heard = [];
  let rest = Buffer.alloc(0);
  socket.on('data', (chunk) => {
    for (
      rest = Buffer.concat([rest, chunk]);
      rest.length >= 4 && rest.length >= rest[0];
      rest = rest.subarray(rest[0])
    ) {
      heard.push(rest.subarray(0, rest[0]));
    }
  });
  await once(socket, 'connect');

  const send = (packet) => socket.write(packet.pack ? Object.assign(packet, { SIZE_MULTIPLIER: 1 }).pack() : packet);
  const decoded = [];
  const of = (type) => heard.flatMap((bytes, index) => (bytes[1] === type ? [(decoded[index] ??= decode(bytes))] : []));
  async function until(holds, timeoutMs) {
    const signal = AbortSignal.timeout(timeoutMs);
    while (!holds()) await once(socket, 'data', { signal });
  }
  /** Sends a packet, and resolves to the next one of these types. */
  async function ask(packet, ...types) {
    const from = heard.length;
    send(packet);
    const reply = () => heard.slice(from).find((bytes) => types.includes(bytes[1]));
    await until(reply, 10_000);
    return decode(reply());
  }
  const tiny = (SubT, ReqI = 1) => Buffer.from([4, 3, ReqI, SubT]);
  return {
    socket,
    heard,
    send,
    of,
    ask,
    tiny,
    select: (fields) => ask(new four.IR_SEL({ ReqI: 7, ...fields }), 2, 255),
    isAdmin: async () => (await ask(new four.IR_ARQ({ ReqI: 8 }), 251)).Admin === 1,
    hosts: () => ask(new four.IR_HLR({ ReqI: 9 }), 253),
    /** Resolves once the game has dealt with all that was sent before. */
    async settle() {
      const from = heard.length;
      send(tiny(3, 99));
      await until(() => heard.slice(from).some((bytes) => bytes.equals(tiny(4, 99))), 20_000);
    },
  };
}
