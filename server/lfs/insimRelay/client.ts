import type { Socket } from 'node:net';
import type { Role } from './rights';

/** With this much unread, a client misses whole sets of positions until it has caught up. */
const SKIP_BYTES = 128_000;
/** Lap times cannot be skipped, so with this much it is dropped. */
const DROP_BYTES = 1_000_000;

/** The sending half of one relay client. It never waits for the client, and so never delays another. */
export class RelayClient {
  role: Role = 'spectator';
  #inSet = false;

  constructor(private readonly socket: Socket) {}

  get gone(): boolean {
    return !this.socket.writable;
  }

  send(bytes: Buffer): void {
    const { socket } = this;
    if (this.gone) return;
    if (socket.writableLength > DROP_BYTES) return this.drop();
    // Batches the packets of one read from the game into one write.
    if (!socket.writableCorked) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    socket.write(bytes);
  }

  /** A set is sent whole or not at all. */
  sendPositions(bytes: Buffer, startsSet: boolean): void {
    if (startsSet) this.#inSet = this.socket.writableLength < SKIP_BYTES;
    if (this.#inSet) this.send(bytes);
  }

  /** Skips the rest of the previous host's set. */
  forgetSet(): void {
    this.#inSet = false;
  }

  drop(): void {
    this.socket.destroy();
  }
}
