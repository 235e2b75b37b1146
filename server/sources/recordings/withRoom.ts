/** `buffer`, or a larger one that begins with its `used` bytes. What is not yet filled is untouched, and takes no memory. */
export function withRoom(buffer: Buffer, used: number, needed: number): Buffer {
  if (needed <= buffer.length) return buffer;
  const larger = Buffer.allocUnsafe(2 * needed);
  buffer.copy(larger, 0, 0, used);
  return larger;
}
