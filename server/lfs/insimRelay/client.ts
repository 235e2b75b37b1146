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
    // All that one read from the game gives leaves in one write.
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

  /** The rest of a set from the host before is not for it. */
  forgetSet(): void {
    this.#inSet = false;
  }

  drop(): void {
    this.socket.destroy();
  }
}
