// The least that passes for a game on a socket, with each misbehaviour under the test's control.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** A packet of `size` bytes. `parts` maps an offset to bytes, or to text with one latin1 character a byte. */
export function packet(type, size, parts = {}) {
  const bytes = Buffer.alloc(size);
  bytes.set([size / 4, type]);
  for (const [at, part] of Object.entries(parts)) bytes.set(Buffer.from(part, 'latin1'), Number(at));
  return bytes;
}

export const versionPacket = (version) => packet(2, 20, { 2: [1], 4: '0.8B', 12: 'S3', 18: [version] });

/** A port on which nothing listens. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function startFakeGame({
  port = 0,
  version = 10,
  password = '',
  silent = false,
  banner = undefined,
} = {}) {
  const game = { silent, clients: [], port };
  const server = createServer((socket) => {
    const client = { socket, packets: [] };
    game.clients.push(client);
    let rest = Buffer.alloc(0);
    socket.on('error', () => {});
    if (banner) return void socket.resume().write(banner);
    socket.on('data', (chunk) => {
      for (rest = Buffer.concat([rest, chunk]); rest.length >= 4 && rest.length >= rest[0] * 4;) {
        const received = rest.subarray(0, rest[0] * 4);
        rest = rest.subarray(received.length);
        client.packets.push(received);
        if (!game.silent) answer(socket, received);
      }
    });
  });
  function answer(socket, received) {
    if (received[1] === 3 && received[3] === 3) socket.write(Buffer.from([1, 3, received[2], 4]));
    if (received[1] !== 1) return;
    if (received.toString('latin1', 12, 28).split('\0')[0] === password) socket.write(versionPacket(version));
    else socket.destroy();
  }
  await once(server.listen(port, '127.0.0.1'), 'listening');

  const close = () => {
    game.clients.forEach(({ socket }) => socket.destroy());
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  /** The latest client to have asked for car positions. */
  const main = () => game.clients.findLast(({ packets }) => packets[0]?.readUInt16LE(6) & 0x20);
  return Object.assign(game, { port: server.address().port, close, main });
}
