import type { LinkStatus } from '../../shared/protocol/link';

/** Anything that yields a game's packets: the game itself, the demo, a recording. */
export interface Feed {
  /** Why the game behind it cannot be controlled, if it cannot. */
  readonly watchOnly?: string;
  /** Packets can go missing. */
  readonly lossy?: boolean;
  /** False if it is not connected. */
  send(packet: Uint8Array): boolean;
  close(): Promise<void>;
}

export interface FeedSink {
  /** Starts a stream of packets, whose first is the game's IS_VER. */
  opened(intervalMs: number): void;
  packet(packet: Buffer): void;
  /** OutGauge or OutSim. */
  datagram(datagram: Buffer): void;
  /** Why an open link brings nothing for now. Without a reason, it flows again. */
  waiting(reason?: string): void;
  lost(status: LinkStatus): void;
}

export type OpenFeed = (sink: FeedSink) => Feed;
