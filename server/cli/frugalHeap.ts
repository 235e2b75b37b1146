import { setFlagsFromString } from 'node:v8';

/**
 * On a PC with memory to spare, V8 lets the heap grow to four times what is in use, and keeps 48 MB for new objects.
 * The game and the encoder need that memory more. Call it before the libraries load, since loading grows the heap.
 */
export function keepHeapFrugal(): void {
  setFlagsFromString('--heap-growing-percent=15');
  setFlagsFromString('--semi-space-growth-factor=1');
  // So small a space is swept faster than four threads are woken.
  setFlagsFromString('--no-parallel-scavenge');
}
