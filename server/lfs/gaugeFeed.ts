import { createSocket } from 'node:dgram';
import { InSimFlags, SmallType } from 'node-insim/packets';
import { Connection, type GameAddress } from './connection';
import { small } from './encoder';

const GAUGE_INTERVAL_MS = 50;
const RETRY_MS = 5000;

interface GaugeOptions extends GameAddress {
  password: string;
}

/**
 * OutGauge, asked for through InSim so that nobody edits cfg.txt. It has a connection of its own, because naming a
 * UDP port also moves that connection's car positions to UDP, where they can be lost or overtake the lap times.
 * A broadcast does not depend on it, so its failures are retried and not reported.
 */
export class GaugeFeed {
  readonly #udp = createSocket('udp4');
  #connection: Connection | undefined;
  #retry: NodeJS.Timeout | undefined;
  #closed = false;

  /** `ends` are the two addresses of the main connection: only the game's datagrams count, on the interface it sees. */
  constructor(
    private readonly options: GaugeOptions,
    ends: { ours: string; theirs: string },
    onDatagram: (datagram: Buffer) => void,
  ) {
    this.#udp.on('error', () => void this.close());
    this.#udp.on('message', (datagram, from) => from.address === ends.theirs && onDatagram(datagram));
    this.#udp.bind(0, ends.ours, () => this.#dial());
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    clearTimeout(this.#retry);
    this.#udp.close();
    await this.#connection?.close();
  }

  #dial(): void {
    if (this.#closed) return;
    const { password } = this.options;
    const udpPort = this.#udp.address().port;
    this.#connection = new Connection(
      this.options,
      { name: 'Gantry gauges', password, flags: InSimFlags.ISF_LOCAL, intervalMs: 0, udpPort },
      {
        opened: () => this.#connection?.send(small(SmallType.SMALL_SSG, GAUGE_INTERVAL_MS)),
        packet: () => undefined,
        failed: () => (this.#retry = setTimeout(() => this.#dial(), RETRY_MS)),
      },
    );
  }
}
