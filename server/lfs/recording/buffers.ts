/** `buffer`, or a larger one that begins with its `used` bytes. What is not yet filled is untouched, and takes no memory. */
export function withRoom(buffer: Buffer, used: number, needed: number): Buffer {
  if (needed <= buffer.length) return buffer;
  const larger = Buffer.allocUnsafe(2 * needed);
  buffer.copy(larger, 0, 0, used);
  return larger;
}

/**
 * Gathers small pieces of bytes in two buffers that take turns. Whatever waits for the disk outlives the young heap, so
 * pieces or batches that were thrown away would pile up until the next full collection.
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

  /** All that was added since the last time. It stays as it is until the next time. */
  take(): Buffer {
    const batch = this.#filling.subarray(0, this.#size);
    [this.#filling, this.#taken] = [this.#taken, this.#filling];
    this.#size = 0;
    return batch;
  }
}
