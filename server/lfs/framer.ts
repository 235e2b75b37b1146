import { Buffer } from 'node:buffer';

const HEADER_BYTES = 4;

function copyOf(bytes: Buffer): Buffer {
  const copy = Buffer.allocUnsafe(bytes.length);
  copy.set(bytes);
  return copy;
}

/** Cuts a TCP stream into packets. The size byte counts fours in InSim, and plain bytes in the InSim Relay. */
export class Framer {
  #rest: Buffer | undefined;
  #lost = false;

  constructor(private readonly sizeUnit: 1 | 4 = 4) {}

  /** Returns false from the first impossible size on: there is no way to find the next packet after one. */
  push(chunk: Buffer, onPacket: (packet: Buffer) => void): boolean {
    if (this.#lost) return false;
    // Always a copy, since packets are kept and the caller may reuse the chunk.
    const bytes = this.#rest ? Buffer.concat([this.#rest, chunk]) : copyOf(chunk);
    const { length } = bytes;
    let at = 0;
    while (at < length) {
      const size = bytes[at]! * this.sizeUnit;
      this.#lost = size < HEADER_BYTES;
      if (this.#lost || at + size > length) break;
      onPacket(bytes.subarray(at, (at += size)));
    }
    this.#rest = at < length ? bytes.subarray(at) : undefined;
    return !this.#lost;
  }
}
