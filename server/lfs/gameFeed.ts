import { InSimFlags, PacketType, StateFlags } from 'node-insim/packets';
import type { GameAddress } from './address';
import { Connection, type Failure } from './connection';
import type { Feed, FeedSink } from './feed';
import { GaugeFeed, type GaugeOptions } from './gaugeFeed';

export interface GameFeedOptions extends GaugeOptions {
  intervalMs: number;
  /** Over TCP, has the car positions alone come over UDP. */
  udpPositions?: boolean;
  /** Called when no positions came over UDP. TCP carries them from then on. */
  udpBlocked?: () => void;
}

const { ISF_LOCAL, ISF_MCI, ISF_CON, ISF_OBH, ISF_HLV } = InSimFlags;
const FLAGS = ISF_LOCAL | ISF_MCI | ISF_CON | ISF_OBH | ISF_HLV;
const UDP_TIMEOUT_MS = 4000;
const BUSY = 'LFS is not answering; it may be loading. Gantry is waiting for it.';

/** The game prints a line for each wrong password, so those are tried less often. */
const retryMs = (failure: Failure): number => (failure === 'turnedAway' ? 1500 : 300);

/** Whether an IS_STA shows cars that should be sending positions. */
function carsAreRunning(state: Buffer): boolean {
  const flags = state.length >= 28 ? state.readUInt16LE(8) : 0;
  return (
    (flags & (StateFlags.ISS_GAME | StateFlags.ISS_REPLAY)) !== 0 && !(flags & StateFlags.ISS_PAUSED) && !!state[12]
  );
}

/** The link to one game. It reconnects after every failure, until it is closed. */
export class GameFeed implements Feed {
  readonly lossy: boolean;
  #connection: Connection;
  #gauges: GaugeFeed | undefined;
  #retry: NodeJS.Timeout | undefined;
  #udpPositions: 'off' | 'untried' | 'working';
  #udpTrial: NodeJS.Timeout | undefined;

  constructor(
    private readonly options: GameFeedOptions,
    private readonly sink: FeedSink,
  ) {
    this.lossy = options.transport === 'udp';
    this.#udpPositions = options.udpPositions && !this.lossy ? 'untried' : 'off';
    this.#connection = this.#connect();
  }

  send(packet: Uint8Array): boolean {
    return this.#connection.send(packet);
  }

  async close(): Promise<void> {
    clearTimeout(this.#retry);
    this.#endTrial();
    await Promise.all([this.#connection.close(), this.#gauges?.close()]);
  }

  #connect(): Connection {
    const { options, sink } = this;
    const greeting = { name: 'Gantry', password: options.password, flags: FLAGS, intervalMs: options.intervalMs };
    return new Connection(
      options,
      { ...greeting, sideChannel: this.#udpPositions !== 'off' },
      {
        opened: () => {
          sink.opened(options.intervalMs);
          this.#gauges = new GaugeFeed(options, (datagram) => sink.datagram(datagram));
        },
        packet: (packet) => {
          if (this.#udpPositions === 'untried') this.#tryUdp(packet);
          sink.packet(packet);
        },
        busy: (busy) => sink.waiting(busy ? BUSY : undefined),
        failed: (failure) => {
          this.#reconnect(retryMs(failure));
          sink.lost({ status: 'down', reason: explain(failure, options) });
        },
      },
    );
  }

  #reconnect(afterMs: number): void {
    void this.close();
    this.#gauges = undefined;
    this.#retry = setTimeout(() => (this.#connection = this.#connect()), afterMs);
  }

  /** A firewall drops datagrams silently, and the broadcast would have lap times but no cars. */
  #tryUdp(packet: Buffer): void {
    if (packet[1] === PacketType.ISP_MCI && packet[2] === 0) {
      this.#udpPositions = 'working';
      this.#endTrial();
    }
    if (packet[1] !== PacketType.ISP_STA) return;
    if (!carsAreRunning(packet)) return this.#endTrial();
    this.#udpTrial ??= setTimeout(() => {
      this.#udpPositions = 'off';
      this.#reconnect(0);
      this.sink.lost({ status: 'connecting' });
      this.options.udpBlocked?.();
    }, UDP_TIMEOUT_MS);
  }

  #endTrial(): void {
    clearTimeout(this.#udpTrial);
    this.#udpTrial = undefined;
  }
}

/** What went wrong and what to do about it. Anyone may read this, so it names the port but not the host. */
function explain(failure: Failure, { port, transport }: GameAddress): string {
  const openPort = `type /insim ${port} in its chat`;
  if (failure === 'noAnswer' && transport === 'udp') {
    return `Nothing answers on UDP port ${port}. Start LFS and ${openPort}. Over UDP, a wrong password or a firewall looks the same.`;
  }
  const explanations: Record<Failure, string> = {
    notListening: `LFS is not listening on port ${port}. Start the game and ${openPort}.`,
    unknownHost: "The game's host name was not found. Check its spelling in Set-up.",
    unreachable: `Nothing answers on port ${port}. Start LFS and ${openPort}; on another PC, check the address and the firewall.`,
    turnedAway:
      "LFS turned Gantry away, which usually means a wrong password. Enter the game's admin password in Set-up. " +
      'LFS also takes no more than 8 InSim programs.',
    noAnswer: `Port ${port} is open, but silent. LFS may be loading or frozen, or the port is in use by another program.`,
    notTheGame: `Port ${port} is in use by another program. Give LFS another port with /insim, and enter it in Set-up.`,
    tooOld: 'This LFS is too old for Gantry. Update it to 0.7 or later.',
    closed: 'LFS closed the connection. Gantry will reconnect by itself.',
    wentSilent: 'LFS has stopped answering; it may be loading or frozen. Gantry will reconnect by itself.',
    garbled: 'LFS sent data that makes no sense. Gantry will reconnect by itself.',
  };
  return explanations[failure];
}
