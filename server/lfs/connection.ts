import type { Socket as UdpSocket } from 'node:dgram';
import { PacketType, TinyType } from 'node-insim/packets';
import { onEveryTick } from './ticker';
import { encodeGreeting, tiny, type Greeting } from './encoder';
import { Framer } from './framer';
import { REQUEST } from './requestIds';
import { WholeSets } from './readPositions';
import type { GameAddress } from './address';
import { datagramsFrom, openSocket, type Ends, type GameSocket } from './socket';

/** Why a connection ended. */
export type Failure =
  | 'notListening'
  | 'unknownHost'
  | 'unreachable'
  | 'turnedAway'
  | 'noAnswer'
  | 'notTheGame'
  | 'tooOld'
  | 'closed'
  | 'wentSilent'
  | 'garbled';

export interface ConnectionListener {
  /** The game has answered the greeting; `packet` gets that answer next. */
  opened(): void;
  packet(packet: Buffer): void;
  /** What came over UDP and is not an InSim packet. */
  datagram?(datagram: Buffer): void;
  /** The game has said nothing for a while, as when it loads a track; or it speaks again. The connection stays open. */
  busy?(busy: boolean): void;
  failed(failure: Failure): void;
}

export interface ConnectionOptions extends Omit<Greeting, 'udpPort'> {
  /** Has the game send to a UDP port of ours: car positions, OutGauge and OutSim. */
  sideChannel: boolean;
  /** Without it, what comes over UDP is InSim. */
  gauges?: boolean;
}

// Time-outs count ticks, not milliseconds, so that a stall of our own is not blamed on the game.
const GREETING_TICKS = 7;
const BUSY_TICKS = 20;
/** The game answers nothing while it loads a track or cars. One that has closed shows at once, except over UDP. */
const SILENT_TICKS = 120;
/** A search through a replay can take longer still. */
const SEARCH_TICKS = 240;
const TICKS_PER_PING = 4;
const VERSION_BYTES = 20;
// Read once, since each use of node-insim's exports calls a getter.
const { ISP_MCI } = PacketType;
const CLOSE = tiny(TinyType.TINY_CLOSE);

/** The game sends a keep-alive this often, and drops a client after this much silence. */
export const KEEP_ALIVE_MS = 30_000;
export const SILENCE_MS = 70_000;
export const isKeepAlive = (packet: Buffer): boolean =>
  packet.length === 4 && packet[1] === PacketType.ISP_TINY && packet[2] === 0 && packet[3] === TinyType.TINY_NONE;

/** One InSim connection, from the greeting to its first failure. */
export class Connection {
  readonly #socket: GameSocket;
  readonly #stopTicking = onEveryTick(() => this.#tick());
  readonly #framer = new Framer();
  readonly #sets = new WholeSets();
  #side: UdpSocket | undefined;
  #stage: 'connecting' | 'greeting' | 'answered' | 'open' | 'ended' = 'connecting';
  #ticks = 0;
  #quietTicks = 0;
  /** The ReqI of an IS_RIP that the game has yet to answer. */
  #searchId: number | undefined;

  constructor(
    private readonly address: GameAddress,
    private readonly options: ConnectionOptions,
    private readonly listener: ConnectionListener,
  ) {
    this.#socket = openSocket(address, {
      ready: (ends) => this.#greet(ends),
      chunk: (chunk) => this.#receive(chunk),
      datagram: (datagram) => this.#receiveDatagram(datagram),
      failed: (code) => this.#onSocketError(code),
    });
  }

  /** False if it is not open. */
  send(packet: Uint8Array): boolean {
    if (this.#stage !== 'open') return false;
    if (packet[1] === PacketType.ISP_RIP) this.#searchId = packet[2];
    this.#socket.write(packet);
    return true;
  }

  /** Resolves once what was sent has left, so that a last instruction survives the process ending. */
  async close(): Promise<void> {
    if (this.#stage === 'ended') return;
    // Over UDP nothing else tells the game, which would keep one of its 8 InSim slots for 70 s.
    const sendClose = this.#stage === 'open' || (this.address.transport === 'udp' && this.#stage !== 'connecting');
    this.#end();
    if (sendClose) await this.#socket.end(CLOSE);
    this.#socket.destroy();
  }

  #greet(ends: Ends): void {
    const greet = (udpPort: number): void => {
      if (this.#stage !== 'connecting') return;
      this.#stage = 'greeting';
      this.#socket.write(encodeGreeting({ ...this.options, udpPort }));
    };
    if (!this.options.sideChannel || this.#stage !== 'connecting') return greet(0);
    const side = (this.#side = datagramsFrom(ends, (datagram) => this.#receiveDatagram(datagram)));
    side.on('error', () => this.#onSocketError()).on('listening', () => greet(side.address().port));
  }

  #receive(chunk: Buffer): void {
    if (this.#stage === 'greeting') {
      // Before InSim 9 the size byte counted plain bytes.
      if (chunk[0] === VERSION_BYTES && chunk[1] === PacketType.ISP_VER) return this.#fail('tooOld');
      this.#stage = 'answered';
    }
    this.#onHeard();
    if (!this.#framer.push(chunk, this.#onPacket)) this.#fail(this.#stage === 'open' ? 'garbled' : 'notTheGame');
  }

  #receiveDatagram(datagram: Buffer): void {
    // These have no header, so their first byte could pass for a size. No InSim packet that we want is this long.
    if (this.options.gauges && datagram.length >= 64) return this.listener.datagram?.(datagram);
    if (datagram.length < 4 || datagram.readUInt8(0) * 4 !== datagram.length) return;
    if (this.address.transport === 'udp') {
      if (this.#stage === 'greeting') this.#stage = 'answered';
      this.#onHeard();
    }
    if (datagram[1] === ISP_MCI) this.#sets.add(datagram).forEach(this.#onPacket);
    else this.#onPacket(datagram);
  }

  readonly #onPacket = (packet: Buffer): void => {
    if (packet[1] === ISP_MCI && this.#stage === 'open') return this.listener.packet(packet);
    if (packet[1] === PacketType.ISP_VER) {
      // Only the answer to the greeting sets the version.
      if (this.#stage !== 'answered' || packet.length < VERSION_BYTES) return;
      this.#stage = 'open';
      this.listener.opened();
    }
    if (this.#stage !== 'open') return;
    if (packet[1] === PacketType.ISP_RIP && packet[2] === this.#searchId) this.#searchId = undefined;
    if (isKeepAlive(packet)) this.send(packet);
    else this.listener.packet(packet);
  };

  #onHeard(): void {
    if (this.#quietTicks >= BUSY_TICKS) this.listener.busy?.(false);
    this.#quietTicks = 0;
  }

  #tick(): void {
    this.#ticks++;
    if (this.#stage !== 'open') {
      if (this.#ticks < GREETING_TICKS) return;
      return this.#fail(
        this.#stage === 'connecting' ? 'unreachable' : this.#stage === 'greeting' ? 'noAnswer' : 'notTheGame',
      );
    }
    const limit = this.#searchId === undefined ? SILENT_TICKS : SEARCH_TICKS;
    if (++this.#quietTicks >= limit) return this.#fail('wentSilent');
    if (this.#quietTicks === BUSY_TICKS) this.listener.busy?.(true);
    if (this.#quietTicks % TICKS_PER_PING === 0) this.send(tiny(TinyType.TINY_PING, REQUEST.question));
  }

  #onSocketError(code?: string): void {
    if (this.#stage === 'open') this.#fail('closed');
    else if (this.#stage === 'greeting') this.#fail('turnedAway');
    else if (this.#stage === 'answered') this.#fail('notTheGame');
    else if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') this.#fail('unknownHost');
    else this.#fail(code === 'ECONNREFUSED' ? 'notListening' : 'unreachable');
  }

  #fail(failure: Failure): void {
    if (this.#stage === 'ended') return;
    if (this.address.transport === 'udp') void this.close();
    else {
      this.#end();
      this.#socket.destroy();
    }
    this.listener.failed(failure);
  }

  #end(): void {
    this.#stage = 'ended';
    this.#stopTicking();
    this.#side?.close();
  }
}
