import { InSimFlags } from 'node-insim/packets';
import { Connection, type Failure, type GameAddress } from './connection';
import { explain } from './explain';
import type { Feed, FeedSink } from './feed';
import { GaugeFeed } from './gaugeFeed';

export interface GameFeedOptions extends GameAddress {
  password: string;
  intervalMs: number;
}

const { ISF_LOCAL, ISF_MCI, ISF_CON, ISF_OBH, ISF_HLV } = InSimFlags;
const FLAGS = ISF_LOCAL | ISF_MCI | ISF_CON | ISF_OBH | ISF_HLV;

/** The game prints a line for each wrong password, so those are tried less often. */
const retryMs = (failure: Failure): number => (failure === 'turnedAway' ? 1500 : 300);

/** The link to one game. It dials again after every failure, until it is closed. */
export class GameFeed implements Feed {
  #connection: Connection;
  #gauges: GaugeFeed | undefined;
  #retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly options: GameFeedOptions,
    private readonly sink: FeedSink,
  ) {
    this.#connection = this.#dial();
  }

  send(packet: Uint8Array): boolean {
    return this.#connection.send(packet);
  }

  async close(): Promise<void> {
    clearTimeout(this.#retry);
    await Promise.all([this.#connection.close(), this.#gauges?.close()]);
  }

  #dial(): Connection {
    const { options, sink } = this;
    const greeting = { name: 'Gantry', password: options.password, flags: FLAGS, intervalMs: options.intervalMs };
    return new Connection(
      options,
      { ...greeting, udpPort: 0 },
      {
        opened: () => {
          sink.opened(options.intervalMs);
          this.#gauges = new GaugeFeed(options, this.#connection.ends, (datagram) => sink.datagram(datagram));
        },
        packet: (packet) => sink.packet(packet),
        failed: (failure) => {
          void this.#gauges?.close();
          this.#gauges = undefined;
          this.#retry = setTimeout(() => (this.#connection = this.#dial()), retryMs(failure));
          sink.lost({ status: 'down', reason: explain(failure, options) });
        },
      },
    );
  }
}
