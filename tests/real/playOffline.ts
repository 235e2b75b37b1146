// A reference race played to the engine with no socket between them: the host's own bytes, through Gantry's own decoder.
import { EventEmitter } from 'node:events';
import { Decoder } from '../../server/lfs/decoder';
import { encode, encodeGreeting } from '../../server/lfs/encoder';
import { Framer } from '../../server/lfs/framer';
import { startEngine } from '../support/engine';
import { startHost } from './reference';

const POSITIONS_AND_CONTACTS = 0x60;

/** Takes the host's options too, and the engine's as `parts`. `drop` says which events are lost on the way. */
export async function playOffline(script, { intervalMs = 50, drop = undefined, parts = {}, ...options } = {}) {
  return attachOffline(await startHost(script, options), { intervalMs, drop, parts });
}

/** For any of the reference's games that is listening. */
export function attachOffline(host, { intervalMs = 50, drop = undefined, parts = {} } = {}) {
  const announced = [];
  const jumps = [];
  const outbox = [];
  let socket, decoder;
  const send = (instruction) => outbox.push(...encode(instruction, decoder.version));
  /** The host reads what it has been sent. */
  const flush = () => {
    while (outbox.length > 0) socket.emit('data', Buffer.from(outbox.shift()));
  };
  const { engine, link, clock } = startEngine({ send, ...parts });
  const { race } = engine;
  race.announced.on((event) => announced.push(event));
  race.jumped.on((jump) => jumps.push(jump));

  function connect() {
    const framer = new Framer();
    decoder = new Decoder(intervalMs);
    const hear = (packet) => {
      const event = decoder.decode(packet);
      if (event?.type === 'connected') send({ type: 'resync' });
      if (event && !drop?.(event, host.timeMs)) link.emit(event);
    };
    socket = Object.assign(new EventEmitter(), {
      setNoDelay: () => socket,
      write: (bytes) => bytes.length > 0 && framer.push(bytes, hear),
      destroy: () => socket.emit('close'),
    });
    host.server.emit('connection', socket);
    outbox.push(
      encodeGreeting({ name: 'Gantry', password: '', flags: POSITIONS_AND_CONTACTS, intervalMs, udpPort: 0 }),
    );
    flush();
  }

  const askTime = () => {
    send({ type: 'ask', about: 'time' });
    flush();
  };
  return {
    host,
    engine,
    clock,
    race,
    announced,
    jumps,
    connect,
    askTime,
    flush,
    disconnect() {
      socket.destroy();
      link.emit({ type: 'disconnected' });
    },
    /** The game is asked the time every `askEveryMs` of its own time, and not at the end. */
    async runTo(toMs, askEveryMs = 20_000) {
      while (host.timeMs + askEveryMs < toMs) {
        await host.runTo(host.timeMs + askEveryMs, Infinity);
        askTime();
      }
      await host.runTo(toMs, Infinity);
      flush();
    },
    /** As the replay controls do it. */
    seek(timeMs) {
      send({ type: 'replay', requestId: 1, timeMs, paused: true });
      flush();
    },
  };
}
