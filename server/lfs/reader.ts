import type { GameEvent } from '../../shared/game/events';
import type { InSimVersion } from '../../shared/game/terms';
import { decodeText } from './text';

export interface ReadContext {
  version: InSimVersion;
  /** The game's clock when it was last asked. */
  nowMs: number;
  intervalMs: number;
  /** The nickname of each connection that is an admin. */
  admins: Map<number, string>;
}

/** Gives nothing for a packet that is too short or of no use to us. */
export type Reader = (packet: Buffer, context: ReadContext) => GameEvent | undefined;

interface Unpackable {
  Size: number;
  unpack(bytes: Uint8Array<ArrayBuffer>): unknown;
}

/** A reader on one of node-insim's packet classes. */
export function unpacking<Fields extends Unpackable>(
  PacketClass: new () => Fields,
  read: (fields: Fields, packet: Buffer, context: ReadContext) => GameEvent | undefined,
): Reader {
  const size = new PacketClass().Size;
  return (packet, context) => {
    if (packet.length < size) return undefined;
    const fields = new PacketClass();
    // `unpack` ignores a Buffer's offset, so it gets a copy.
    fields.unpack(new Uint8Array(packet));
    return read(fields, packet, context);
  };
}

/** Text is taken from the bytes, since node-insim misreads several code pages. */
export const textAt = (packet: Buffer, at: number, size: number): string => decodeText(packet.subarray(at, at + size));
