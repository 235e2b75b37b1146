import { InSimFlags, SmallType } from 'node-insim/packets';
import { Connection } from './connection';
import { small } from './encoder';
import type { GameAddress } from './address';

const GAUGE_INTERVAL_MS = 50;
const RETRY_MS = 5000;

export interface GaugeOptions extends GameAddress {
  password: string;
  /** Asks for OutSim as well, for the g-forces. */
  outSim?: boolean;
}

/**
 * OutGauge and OutSim, asked for through InSim so that nobody edits cfg.txt. They have a connection of their own,
 * because naming a UDP port also moves that connection's car positions to UDP, where they can be lost or overtake the
 * lap times. A broadcast does not depend on it, so its failures are retried and not reported.
 */
export class GaugeFeed {
  #connection: Connection;
  #retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly options: GaugeOptions,
    private readonly onDatagram: (datagram: Buffer) => void,
  ) {
    this.#connection = this.#connect();
  }

  async close(): Promise<void> {
    clearTimeout(this.#retry);
    await this.#connection.close();
  }

  #connect(): Connection {
    const { password, outSim } = this.options;
    const wanted = outSim ? [SmallType.SMALL_SSG, SmallType.SMALL_SSP] : [SmallType.SMALL_SSG];
    const greeting = { name: 'Gantry gauges', password, flags: InSimFlags.ISF_LOCAL, intervalMs: 0 };
    return new Connection(
      this.options,
      { ...greeting, sideChannel: true, gauges: true },
      {
        opened: () => wanted.forEach((type) => this.#connection.send(small(type, GAUGE_INTERVAL_MS))),
        packet: () => undefined,
        datagram: this.onDatagram,
        failed: () => (this.#retry = setTimeout(() => (this.#connection = this.#connect()), RETRY_MS)),
      },
    );
  }
}
