// The simulated game's sockets: InSim over TCP and UDP on one loopback port.
import { createSocket, type RemoteInfo, type Socket as UdpSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { PacketType } from 'node-insim/packets';
import { Framer } from '../framer';

const LOOPBACK = '127.0.0.1';
const BACKLOG_BYTES = 1 << 20;

/** The connection to one program. */
export interface Peer {
  /** From its IS_ISI; 0 is none. */
  udpPort: number;
  /** It is not reading what it is sent. */
  readonly congested: boolean;
  send(packets: Buffer[]): void;
  /** To `udpPort`; without one, the same as `send`. */
  sendDatagrams(packets: Buffer[]): void;
  close(): void;
}

export interface PeerListener {
  packet(peer: Peer, bytes: Buffer): void;
  left(peer: Peer): void;
}

export class Network {
  port = 0;
  readonly #server = createServer({ noDelay: true }, (socket) => this.#accept(socket));
  readonly #sockets = new Set<Socket>();
  readonly #udpPeers = new Map<number, Peer>();
  #udp: UdpSocket | undefined;

  constructor(private readonly listener: PeerListener) {}

  /** A port that is free for TCP may be taken for UDP, so with port 0 it tries a few. */
  async listen(port: number, triesLeft = 10): Promise<void> {
    await once(this.#server.listen(port, LOOPBACK), 'listening');
    this.port = (this.#server.address() as AddressInfo).port;
    const udp = createSocket('udp4', (bytes, from) => this.#receiveDatagram(bytes, from));
    try {
      await once(udp.bind(this.port, LOOPBACK), 'listening');
      // Windows reports a datagram to a closed port as an error.
      this.#udp = udp.on('error', () => undefined);
    } catch (error) {
      udp.close();
      await once(this.#server.close(), 'close');
      if (port !== 0 || triesLeft === 0) throw error;
      await this.listen(port, triesLeft - 1);
    }
  }

  async close(): Promise<void> {
    if (!this.#server.listening) return;
    this.#udp?.close();
    this.#udp = undefined;
    this.#sockets.forEach((socket) => socket.destroy());
    await once(this.#server.close(), 'close');
  }

  #post(packets: Buffer[], port: number): void {
    for (const bytes of packets) this.#udp?.send(bytes, port, LOOPBACK);
  }

  #accept(socket: Socket): void {
    const framer = new Framer();
    const peer: Peer = {
      udpPort: 0,
      get congested() {
        return socket.writableLength > BACKLOG_BYTES;
      },
      send(packets) {
        if (packets.length > 0 && socket.writable) socket.write(Buffer.concat(packets));
      },
      sendDatagrams: (packets) => (peer.udpPort ? this.#post(packets, peer.udpPort) : peer.send(packets)),
      close: () => socket.destroy(),
    };
    this.#sockets.add(socket);
    socket.on('error', () => undefined);
    socket.on('data', (chunk: Buffer) => {
      if (!framer.push(chunk, (bytes) => socket.destroyed || this.listener.packet(peer, bytes))) socket.destroy();
    });
    socket.on('close', () => {
      this.#sockets.delete(socket);
      this.listener.left(peer);
    });
  }

  #receiveDatagram(bytes: Buffer, { port }: RemoteInfo): void {
    if (bytes.length < 4 || bytes.readUInt8(0) * 4 !== bytes.length) return;
    if (!this.#udpPeers.has(port) && bytes.readUInt8(1) === Number(PacketType.ISP_ISI)) {
      const send = (packets: Buffer[]): void => this.#post(packets, peer.udpPort || port);
      const close = (): void => {
        this.#udpPeers.delete(port);
        this.listener.left(peer);
      };
      const peer: Peer = { udpPort: 0, congested: false, send, sendDatagrams: send, close };
      this.#udpPeers.set(port, peer);
    }
    const peer = this.#udpPeers.get(port);
    if (peer) this.listener.packet(peer, bytes);
  }
}
