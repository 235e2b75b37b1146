import { connect, type Socket } from 'node:net';
import { PacketType, TinyType } from 'node-insim/packets';
import { encodeGreeting, tiny, type Greeting } from './encoder';
import { Framer } from './framer';
import { REQUEST } from './requestIds';

export interface GameAddress {
  host: string;
  port: number;
}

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
  failed(failure: Failure): void;
}

// Time-outs count ticks, not milliseconds, so that a stall of our own is not blamed on the game.
const TICK_MS = 250;
const GREETING_TICKS = 6;
const SILENT_TICKS = 20;
const TICKS_PER_PING = 4;
const VERSION_BYTES = 20;

const isKeepAlive = (packet: Buffer): boolean => packet.length === 4 && packet.equals(tiny(TinyType.TINY_NONE));

/** One InSim connection, from the greeting to its first failure. */
export class Connection {
  readonly #socket: Socket;
  readonly #timer = setInterval(() => this.#tick(), TICK_MS);
  readonly #framer = new Framer();
  #stage: 'dialling' | 'greeting' | 'heard' | 'open' | 'ended' = 'dialling';
  #ticks = 0;
  #quietTicks = 0;

  constructor(
    { host, port }: GameAddress,
    greeting: Greeting,
    private readonly listener: ConnectionListener,
  ) {
    // The game listens on IPv4 only, and `localhost` may resolve to IPv6 first.
    this.#socket = connect({ host: host === 'localhost' ? '127.0.0.1' : host, port, noDelay: true }, () => {
      this.#stage = 'greeting';
      this.#socket.write(encodeGreeting(greeting));
    });
    this.#socket.on('data', (chunk: Buffer) => this.#receive(chunk));
    this.#socket.on('error', (error: NodeJS.ErrnoException) => this.#broke(error.code));
    this.#socket.on('close', () => this.#broke());
  }

  /** The IP addresses at the two ends. */
  get ends(): { ours: string; theirs: string } {
    return { ours: this.#socket.localAddress ?? '', theirs: this.#socket.remoteAddress ?? '' };
  }

  /** False if the game is not there to take it. */
  send(packet: Uint8Array): boolean {
    if (this.#stage !== 'open') return false;
    this.#socket.write(packet);
    return true;
  }

  /** Resolves once what was sent has left, so that a last instruction survives the process ending. */
  async close(): Promise<void> {
    const wasOpen = this.#stage === 'open';
    this.#end();
    if (wasOpen) {
      await new Promise<void>((resolve) => {
        const giveUp = setTimeout(resolve, 2 * TICK_MS);
        this.#socket.end(tiny(TinyType.TINY_CLOSE)).once('close', () => resolve(clearTimeout(giveUp)));
      });
    }
    this.#socket.destroy();
  }

  #receive(chunk: Buffer): void {
    if (this.#stage === 'greeting') {
      // Before InSim 9 the size byte counted plain bytes.
      if (chunk[0] === VERSION_BYTES && chunk[1] === PacketType.ISP_VER) return this.#fail('tooOld');
      this.#stage = 'heard';
    }
    this.#quietTicks = 0;
    if (!this.#framer.push(chunk, this.#onPacket)) this.#fail(this.#stage === 'open' ? 'garbled' : 'notTheGame');
  }

  readonly #onPacket = (packet: Buffer): void => {
    if (packet[1] === PacketType.ISP_VER) {
      // Only the answer to the greeting sets the version.
      if (this.#stage !== 'heard' || packet.length < VERSION_BYTES) return;
      this.#stage = 'open';
      this.listener.opened();
    }
    if (this.#stage !== 'open') return;
    if (isKeepAlive(packet)) this.send(packet);
    else this.listener.packet(packet);
  };

  #tick(): void {
    this.#ticks++;
    if (this.#stage !== 'open') {
      if (this.#ticks < GREETING_TICKS) return;
      return this.#fail(
        this.#stage === 'dialling' ? 'unreachable' : this.#stage === 'greeting' ? 'noAnswer' : 'notTheGame',
      );
    }
    if (++this.#quietTicks >= SILENT_TICKS) return this.#fail('wentSilent');
    if (this.#ticks % TICKS_PER_PING === 0) this.send(tiny(TinyType.TINY_PING, REQUEST.question));
  }

  #broke(code?: string): void {
    if (this.#stage === 'open') this.#fail('closed');
    else if (this.#stage === 'greeting') this.#fail('turnedAway');
    else if (this.#stage === 'heard') this.#fail('notTheGame');
    else if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') this.#fail('unknownHost');
    else this.#fail(code === 'ECONNREFUSED' ? 'notListening' : 'unreachable');
  }

  #fail(failure: Failure): void {
    if (this.#stage === 'ended') return;
    this.#end();
    this.#socket.destroy();
    this.listener.failed(failure);
  }

  #end(): void {
    this.#stage = 'ended';
    clearInterval(this.#timer);
  }
}
