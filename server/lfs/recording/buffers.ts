/** `buffer`, or a larger one that begins with its `used` bytes. What is not yet filled is untouched, and takes no memory. */
export function withRoom(buffer: Buffer, used: number, needed: number): Buffer {
  if (needed <= buffer.length) return buffer;
  const larger = Buffer.allocUnsafe(2 * needed);
  buffer.copy(larger, 0, 0, used);
  return larger;
}

/**
 * Batches small writes in two reused buffers. Bytes that wait for the disk survive minor garbage collections, so new
 * buffers would pile up until the next full one.
 */
export class DoubleBuffer {
  #filling: Buffer = Buffer.alloc(0);
  #taken: Buffer = Buffer.alloc(0);
  #size = 0;

  add(bytes: Buffer): void {
    const needed = this.#size + bytes.length;
    this.#filling = withRoom(this.#filling, this.#size, needed);
    this.#filling.set(bytes, this.#size);
    this.#size = needed;
  }

  /** What was added since the last call. Valid until the next call. */
  take(): Buffer {
    const batch = this.#filling.subarray(0, this.#size);
    [this.#filling, this.#taken] = [this.#taken, this.#filling];
    this.#size = 0;
    return batch;
  }
}
