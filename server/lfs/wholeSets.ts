import { CAR_BYTES, endsSet, startsSet } from './readPositions';

const MAX_PACKETS = 32;

const plidsOf = (packet: Buffer): number[] =>
  Array.from({ length: Math.floor((packet.length - 4) / CAR_BYTES) }, (_, car) =>
    packet.readUInt8(8 + car * CAR_BYTES),
  );

/**
 * Over UDP any IS_MCI of a set can go missing, and only the first and last are marked. This holds a set back until it
 * is complete, and drops one that lacks a packet or is pieced together from two.
 */
export class WholeSets {
  #packets: Buffer[] = [];
  #packetsBefore = 0;

  /** Returns the set's packets once it is complete. */
  add(packet: Buffer): Buffer[] {
    if (startsSet(packet)) this.#packets = [];
    else if (this.#packets.length === 0 || this.#packets.length >= MAX_PACKETS) return [];
    this.#packets.push(packet);
    if (!endsSet(packet)) return [];

    const set = this.#packets.splice(0);
    const plids = set.flatMap(plidsOf);
    // A field that really shrank by a packet costs one set.
    const shorter = set.length < this.#packetsBefore;
    this.#packetsBefore = set.length;
    return shorter || new Set(plids).size < plids.length ? [] : set;
  }
}
