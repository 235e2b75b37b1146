// A note is recorded as a packet of a type that the game does not have, with JSON in it.
import { noteSchema, type Note } from '../../../shared/game/notes';
import type { Reader } from '../reader';

export const NOTE_TYPE = 240;
const HEADER_BYTES = 4;
const MAX_PACKET_BYTES = 1020;

/** Undefined for a note that does not fit in a packet. */
export function encodeNote(note: Note): Buffer | undefined {
  const json = Buffer.from(JSON.stringify(note));
  const size = HEADER_BYTES + Math.ceil(json.length / 4) * 4;
  if (size > MAX_PACKET_BYTES) return undefined;
  const packet = Buffer.alloc(size, ' ');
  packet.set([size / 4, NOTE_TYPE, 0, 0]);
  json.copy(packet, HEADER_BYTES);
  return packet;
}

export const readNote: Reader = (packet) => {
  try {
    return { type: 'note', note: noteSchema.parse(JSON.parse(packet.toString('utf8', HEADER_BYTES))) };
  } catch {
    return undefined;
  }
};
