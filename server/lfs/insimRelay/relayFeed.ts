import { PacketType, TinyType } from 'node-insim/packets';
import { isKeepAlive } from '../connection';
import { Decoder } from '../decoder';
import type { Feed, FeedSink } from '../feed';
import { endsSet, MAX_SET_PACKETS, startsSet } from '../readPositions';
import { REQUEST } from '../requestIds';
import type { GameAddress } from '../address';
import { connectToRelay } from './connect';
import { IntervalMeter } from './intervalMeter';
import { ERROR, OPEN_REQUESTS, RELAY, relayTiny, selectPacket, toInSim, toRelay } from './protocol';

interface RelayFeedOptions extends GameAddress {
  hostName: string;
  spectatorPassword: string;
}

const TICK_MS = 250;
/** In ticks: for any packet, for a first set of positions, and for its interval to be measured. */
const TIMEOUT = { silence: 24, firstSet: 5, measuring: 16 };
const RETRY_MS = { lost: 500, refused: 3000 };
/** Until there are cars to measure by. */
const ASSUMED_INTERVAL_MS = 50;

const REFUSALS: Record<number, string | undefined> = {
  [ERROR.hostName]: 'The relay does not have that game now. Gantry keeps trying; or choose another in Set-up.',
  [ERROR.spectator]: 'The relay refused the spectator password. Enter it again in Set-up > Relay.',
  [ERROR.noSpectator]: 'The relay needs a spectator password. Enter it in Set-up > Relay.',
};

/** One game's packets by way of an InSim Relay, as a spectator. It reconnects after every failure, until it is closed. */
export class RelayFeed implements Feed {
  readonly watchOnly =
    'Cameras are unavailable: the timing comes from an InSim Relay, which cannot control the game. ' +
    'For cameras, add your own game in Set-up > More games.';
  readonly #meter = new IntervalMeter();
  /** Reads only the clock, which is needed to measure the interval. */
  readonly #decoder = new Decoder(ASSUMED_INTERVAL_MS);
  #socket: ReturnType<typeof connectToRelay> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #version: Buffer | undefined;
  /** The interval that the sink was opened with. */
  #openedMs: number | undefined;
  #ticks = { selected: 0, quiet: 0 };
  #set: Buffer[] = [];
  #lastSet: Buffer[] = [];

  constructor(
    private readonly options: RelayFeedOptions,
    private readonly sink: FeedSink,
  ) {
    this.#connect();
  }

  /** A request that a relay does not allow is left out, so that the rest of a resync still goes. */
  send(packet: Uint8Array): boolean {
    if (this.#openedMs === undefined || packet[1] !== PacketType.ISP_TINY) return false;
    if (OPEN_REQUESTS.has(packet[3] ?? 0)) this.#socket?.write(toRelay(Buffer.from(packet)));
    return true;
  }

  close(): Promise<void> {
    clearTimeout(this.#timer);
    this.#socket?.destroy();
    this.#socket = this.#version = this.#openedMs = undefined;
    return Promise.resolve();
  }

  #connect(): void {
    const { hostName, spectatorPassword } = this.options;
    this.#ticks = { selected: 0, quiet: 0 };
    this.#set = [];
    this.#lastSet = [];
    this.#meter.restart();
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
    this.#socket = connectToRelay(this.options, selectPacket(REQUEST.handshake, hostName, spectatorPassword), {
      packet: (packet) => this.#receive(packet),
      failed: (reason) => this.#fail(reason, RETRY_MS.lost),
    });
  }

  #fail(reason: string, retryMs: number): void {
    void this.close();
    this.#timer = setTimeout(() => this.#connect(), retryMs);
    this.sink.lost({ status: 'down', reason });
  }

  #tick(): void {
    if (++this.#ticks.quiet >= TIMEOUT.silence) {
      return this.#fail('The relay is not answering. Gantry keeps trying; check its address and port.', RETRY_MS.lost);
    }
    if (!this.#version || this.#openedMs !== undefined) return;
    const timeout = this.#lastSet.length > 0 ? TIMEOUT.measuring : TIMEOUT.firstSet;
    if (++this.#ticks.selected >= timeout) this.#open();
    else this.#socket?.write(relayTiny(PacketType.ISP_TINY, REQUEST.question, TinyType.TINY_GTM));
  }

  /** Called again when the measured interval changes, since only `opened` passes it on. */
  #open(): void {
    if (!this.#version) return;
    this.#openedMs = this.#meter.intervalMs ?? ASSUMED_INTERVAL_MS;
    this.sink.opened(this.#openedMs);
    this.sink.packet(this.#version);
  }

  #receive(framed: Buffer): void {
    this.#ticks.quiet = 0;
    const refusal = framed[1] === RELAY.error && REFUSALS[framed.readUInt8(3)];
    if (refusal) return this.#fail(refusal, RETRY_MS.refused);
    if (framed.readUInt8(1) >= RELAY.askAdmin || framed.length % 4 !== 0) return;
    if (isKeepAlive(framed)) return this.#socket?.write(framed);

    const packet = toInSim(framed);
    this.#measure(packet);
    if (packet[1] === PacketType.ISP_VER) return void (this.#version ??= packet.fill(REQUEST.handshake, 2, 3));
    if (this.#openedMs !== undefined) this.#deliver(packet);
    const { intervalMs } = this.#meter;
    if (intervalMs !== undefined && intervalMs !== this.#openedMs && this.#lastSet.length > 0) this.#open();
  }

  #measure(packet: Buffer): void {
    if (packet[1] === PacketType.ISP_VER || packet[1] === PacketType.ISP_SMALL) {
      const event = this.#decoder.decode(packet);
      if (event?.type === 'time') this.#meter.time(event.timeMs);
    }
    if (packet[1] !== PacketType.ISP_MCI) return;
    if (startsSet(packet) || this.#set.length >= MAX_SET_PACKETS) this.#set = [];
    this.#set.push(packet);
    if (!endsSet(packet)) return;
    this.#lastSet = this.#set.splice(0);
    this.#meter.set();
  }

  /** A resync asks where the cars are, which a relay does not allow. Its latest set stands in for the answer. */
  #deliver(packet: Buffer): void {
    if (packet[1] === PacketType.ISP_TINY && packet[2] === REQUEST.synced && this.#set.length === 0) {
      for (const part of this.#lastSet) this.sink.packet(Buffer.from(part).fill(REQUEST.question, 2, 3));
    }
    if (packet[1] === PacketType.ISP_RST && packet[2] === 0) this.#lastSet = [];
    this.sink.packet(packet);
  }
}
