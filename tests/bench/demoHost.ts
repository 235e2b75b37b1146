// The demo's race with the reference host's controls and events, for a clone that has no `../shared`.
import { EventEmitter, once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { PacketType } from 'node-insim/packets';
import { startDemoGame } from '../../server/sources/demo/feed';

const LAST_CAR = 128;
const KEEP_ALIVE = Buffer.from([1, PacketType.ISP_TINY, 0, 0]);
const VIEW_PLID_AT = { [PacketType.ISP_CPP]: 22, [PacketType.ISP_SCC]: 4 };

/** Returns a function that takes a stream's next bytes, and gives the packets that they complete. */
export function packetReader() {
  let rest = Buffer.alloc(0);
  return (chunk) => {
    const packets = [];
    for (rest = Buffer.concat([rest, chunk]); rest.length >= 4 * rest[0]; rest = rest.subarray(4 * rest[0])) {
      packets.push(rest.subarray(0, 4 * rest[0]));
    }
    return packets;
  };
}

/** Whether this is the last IS_MCI of a set of positions. A car takes 28 bytes, and its flags are the seventh. */
export const endsSet = (packet) => packet[1] === PacketType.ISP_MCI && (packet.at(6 - 28) & LAST_CAR) !== 0;

/** Programs connect through a pass-through socket, which emits `cars` for each set and `packet` for each of theirs. */
export async function startDemoHost() {
  const demo = await startDemoGame({ session: 'race', clock: 'manual' });
  const host = new EventEmitter();
  const server = createServer({ noDelay: true }, (program) => {
    const game = connect({ host: '127.0.0.1', port: demo.port, noDelay: true });
    const [fromGame, fromProgram] = [packetReader(), packetReader()];
    game.on('data', (chunk) => fromGame(chunk).forEach((packet) => endsSet(packet) && host.emit('cars')));
    program.on('data', (chunk) => {
      const wallMs = performance.now();
      for (const packet of fromProgram(chunk)) {
        const type = PacketType[packet[1]].replace('ISP_', '');
        host.emit('packet', { type, wallMs, viewPlid: packet[VIEW_PLID_AT[packet[1]]] });
      }
    });
    // The demo drops a program that stays silent, as the forwarder does.
    const timer = setInterval(() => game.write(KEEP_ALIVE), 20_000);
    game.on('close', () => clearInterval(timer));
    game.on('error', () => program.destroy()).pipe(program);
    program.on('error', () => game.destroy()).pipe(game);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  async function play(ms, speed = 1) {
    if (demo.paused) demo.press('P');
    if (speed === Infinity) return demo.step(ms);
    const startedAt = performance.now();
    for (let playedMs = 0; playedMs < ms && server.listening; await sleep(1)) {
      const dueMs = Math.min(ms, Math.floor((performance.now() - startedAt) * speed));
      await demo.step(dueMs - playedMs);
      playedMs = dueMs;
    }
  }
  Object.defineProperty(host, 'timeMs', { get: () => demo.timeMs });
  return Object.assign(host, {
    port: server.address().port,
    play,
    pause: () => demo.paused || demo.press('P'),
    close: () => (server.close(), demo.close()),
  });
}
