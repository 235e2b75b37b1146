import { InSimFlags, PacketType, StateFlags } from 'node-insim/packets';
import { Connection, type Failure } from './connection';
import { explain } from './explain';
import type { Feed, FeedSink } from './feed';
import { GaugeFeed, type GaugeOptions } from './gaugeFeed';

export interface GameFeedOptions extends GaugeOptions {
  intervalMs: number;
  /** Over TCP, has the car positions alone come over UDP. */
  udpPositions?: boolean;
  /** Those never came, and TCP carries them from now on. */
  udpBlocked?: () => void;
}

const { ISF_LOCAL, ISF_MCI, ISF_CON, ISF_OBH, ISF_HLV } = InSimFlags;
const FLAGS = ISF_LOCAL | ISF_MCI | ISF_CON | ISF_OBH | ISF_HLV;
const UDP_PATIENCE_MS = 4000;

/** The game prints a line for each wrong password, so those are tried less often. */
const retryMs = (failure: Failure): number => (failure === 'turnedAway' ? 1500 : 300);

/** Whether an IS_STA shows cars that should be sending positions. */
function carsAreRunning(state: Buffer): boolean {
  const flags = state.length >= 28 ? state.readUInt16LE(8) : 0;
  return (
    (flags & (StateFlags.ISS_GAME | StateFlags.ISS_REPLAY)) !== 0 && !(flags & StateFlags.ISS_PAUSED) && !!state[12]
  );
}

/** The link to one game. It dials again after every failure, until it is closed. */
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
    this.#connection = this.#dial();
  }

  send(packet: Uint8Array): boolean {
    return this.#connection.send(packet);
  }

  async close(): Promise<void> {
    clearTimeout(this.#retry);
    this.#endTrial();
    await Promise.all([this.#connection.close(), this.#gauges?.close()]);
  }

  #dial(): Connection {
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
        failed: (failure) => {
          this.#redial(retryMs(failure));
          sink.lost({ status: 'down', reason: explain(failure, options) });
        },
      },
    );
  }

  #redial(afterMs: number): void {
    void this.close();
    this.#gauges = undefined;
    this.#retry = setTimeout(() => (this.#connection = this.#dial()), afterMs);
  }

  /** A firewall drops datagrams without a word, and the broadcast would have lap times but no cars. */
  #tryUdp(packet: Buffer): void {
    if (packet[1] === PacketType.ISP_MCI && packet[2] === 0) {
      this.#udpPositions = 'working';
      this.#endTrial();
    }
    if (packet[1] !== PacketType.ISP_STA) return;
    if (!carsAreRunning(packet)) return this.#endTrial();
    this.#udpTrial ??= setTimeout(() => {
      this.#udpPositions = 'off';
      this.#redial(0);
      this.sink.lost({ status: 'connecting' });
      this.options.udpBlocked?.();
    }, UDP_PATIENCE_MS);
  }

  #endTrial(): void {
    clearTimeout(this.#udpTrial);
    this.#udpTrial = undefined;
  }
}
