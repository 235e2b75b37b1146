const HEADER_BYTES = 4;

/** Cuts a TCP stream into packets. The size byte counts fours in InSim, and plain bytes in the InSim Relay. */
export class Framer {
  #rest: Buffer | undefined;
  #lost = false;

  constructor(private readonly sizeUnit: 1 | 4 = 4) {}

  /** Returns false from the first impossible size on: there is no way to find the next packet after one. */
  push(chunk: Buffer, onPacket: (packet: Buffer) => void): boolean {
    if (this.#lost) return false;
    // Always a copy, since packets are kept and the caller may reuse the chunk.
    const bytes = Buffer.concat(this.#rest ? [this.#rest, chunk] : [chunk]);
    let at = 0;
    while (at < bytes.length) {
      const size = bytes.readUInt8(at) * this.sizeUnit;
      this.#lost = size < HEADER_BYTES;
      if (this.#lost || at + size > bytes.length) break;
      onPacket(bytes.subarray(at, (at += size)));
    }
    this.#rest = at < bytes.length ? bytes.subarray(at) : undefined;
    return !this.#lost;
  }
}
