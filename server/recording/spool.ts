const BLOCK_BYTES = 256_000;

/** Gathers small pieces of bytes in large blocks. Hundreds of pieces that each wait a second are costly garbage. */
export class Spool {
  readonly #full: Buffer[] = [];
  #block = Buffer.alloc(0);
  #takenTo = 0;
  #filledTo = 0;

  add(bytes: Buffer): void {
    if (this.#filledTo + bytes.length > this.#block.length) {
      this.#setAside();
      this.#block = Buffer.allocUnsafe(Math.max(BLOCK_BYTES, bytes.length));
      this.#takenTo = this.#filledTo = 0;
    }
    this.#block.set(bytes, this.#filledTo);
    this.#filledTo += bytes.length;
  }

  /** All that was added since the last time, in order. */
  take(): Buffer {
    this.#setAside();
    const pieces = this.#full.splice(0);
    return (pieces.length === 1 && pieces[0]) || Buffer.concat(pieces);
  }

  #setAside(): void {
    if (this.#filledTo > this.#takenTo) this.#full.push(this.#block.subarray(this.#takenTo, this.#filledTo));
    this.#takenTo = this.#filledTo;
  }
}
