import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RecordingHeader } from '../../../shared/protocol/recordings';
import { badInput } from '../../../shared/refusal';
import { MAX_HEADER_BYTES, readHeader, RecordReader } from './format';
import { eventsOf } from './recordedEvent';

/** Checked between two turns of the event loop, so that the camera is not held up. */
const SLICE_BYTES = 256_000;
const MAX_PACKET_BYTES = 1020;

/** `size` leaves out a torn end. Throws a Refusal if the file cannot be played, or holds packets that are never recorded. */
export async function checkRecording(file: Buffer): Promise<{ header: RecordingHeader; size: number }> {
  const { header, size: start } = readHeader(file);
  const [first] = eventsOf(new RecordReader().read(file.subarray(start, start + MAX_HEADER_BYTES)));
  if (first?.type !== 'connected' || first.intervalMs < 10)
    throw badInput("That recording does not begin with the game's version.");

  const reader = new RecordReader();
  for (let at = start; at < file.length && !reader.damaged; at += SLICE_BYTES) {
    Array.from(reader.read(file.subarray(at, at + SLICE_BYTES)));
    await nextTurn();
  }
  const size = start + reader.bytesRead;
  // A power cut can leave zeros where the last writes should have been.
  const rest = file.subarray(size + MAX_PACKET_BYTES);
  if (!rest.equals(Buffer.alloc(rest.length))) throw badInput(`That recording is damaged at byte ${size}.`);
  return { header, size };
}
