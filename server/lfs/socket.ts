// The sockets under a connection: one TCP stream, or datagrams.
import { createSocket, type Socket as UdpSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect, type OnReadOpts } from 'node:net';
import { gameHost, type GameAddress } from './address';

/** The IP addresses at the two ends. */
export interface Ends {
  ours: string;
  theirs: string;
}

interface SocketListener {
  ready(ends: Ends): void;
  /** A piece of a stream, which may end inside a packet. The next read overwrites it. */
  chunk(bytes: Buffer): void;
  datagram(bytes: Buffer): void;
  failed(code?: string): void;
}

export interface GameSocket {
  write(packet: Uint8Array): void;
  /** Resolves once `last` has left. */
  end(last: Uint8Array): Promise<void>;
  destroy(): void;
}

const CLOSE_TIMEOUT_MS = 500;
const READ_BYTES = 65_536;
/** The answers to a resync come in one burst, and what does not fit is lost. */
const RECEIVE_BYTES = 1 << 20;

/** A UDP socket on a free port that accepts only the game's datagrams. It emits `listening`. */
export function datagramsFrom({ ours, theirs }: Ends, onDatagram: (bytes: Buffer) => void): UdpSocket {
  const socket = createSocket({ type: 'udp4', recvBufferSize: RECEIVE_BYTES });
  return socket.on('message', (bytes, from) => from.address === theirs && onDatagram(bytes)).bind(0, ours);
}

function openTcp({ host, port }: GameAddress, listener: SocketListener): GameSocket {
  // Reading into one buffer spares a stream's work and a 64 kB allocation for every set of positions.
  const received = Buffer.allocUnsafe(READ_BYTES);
  const onread: OnReadOpts = {
    buffer: received,
    callback(size) {
      listener.chunk(received.subarray(0, size));
      return true;
    },
  };
  const socket = connect({ host: gameHost(host), port, noDelay: true, onread }, () =>
    listener.ready({ ours: socket.localAddress ?? '', theirs: socket.remoteAddress ?? '' }),
  );
  socket.on('error', (error: NodeJS.ErrnoException) => listener.failed(error.code));
  socket.on('close', () => listener.failed());
  return {
    write: (packet) => void socket.write(packet),
    end: (last) =>
      new Promise((resolve) => {
        const giveUp = setTimeout(resolve, CLOSE_TIMEOUT_MS);
        socket.end(last).once('close', () => resolve(clearTimeout(giveUp)));
      }),
    destroy: () => void socket.destroy(),
  };
}

function openUdp({ host, port }: GameAddress, listener: SocketListener): GameSocket {
  let socket: UdpSocket | undefined;
  let theirs = '';
  let destroyed = false;

  async function open(): Promise<void> {
    theirs = (await lookup(gameHost(host), { family: 4 })).address;
    if (destroyed) return;
    const ends = { ours: theirs.startsWith('127.') ? '127.0.0.1' : '0.0.0.0', theirs };
    socket = datagramsFrom(ends, (bytes) => listener.datagram(bytes));
    socket.on('error', (error: NodeJS.ErrnoException) => listener.failed(error.code));
    await once(socket, 'listening');
    listener.ready(ends);
  }
  open().catch((error: NodeJS.ErrnoException) => listener.failed(error.code));

  // A send error counts as a lost datagram. The silence time-out ends a dead connection.
  const post = (packet: Uint8Array, done: () => void): void =>
    socket ? socket.send(packet, port, theirs, done) : done();
  return {
    write: (packet) => post(packet, () => undefined),
    end: (last) => new Promise((resolve) => post(last, () => resolve())),
    destroy() {
      destroyed = true;
      socket?.close();
      socket = undefined;
    },
  };
}

export const openSocket = (address: GameAddress, listener: SocketListener): GameSocket =>
  (address.transport === 'udp' ? openUdp : openTcp)(address, listener);
