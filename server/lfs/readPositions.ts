// IS_MCI is nearly all of the traffic, and node-insim reads it several hundred times slower than a DataView.
import { FIXED_PER_METRE, wordToDegrees } from '../../shared/camera/words';
import type { CarPosition, GameEventOf } from '../../shared/game/events';

export const CAR_BYTES = 28;
/** The bits of a car's Info byte. */
export const CAR_INFO = { BLUE: 1, YELLOW: 2, OFF_PATH: 4, RETIRED: 8, LAGGING: 32, FIRST: 64, LAST: 128 };
const { BLUE, YELLOW, OFF_PATH, RETIRED, LAGGING, FIRST, LAST } = CAR_INFO;
/** There are no more player ids than this, so a longer set is damaged. */
const MAX_CARS = 255;

const infoOf = (packet: Buffer, car: number): number => packet[10 + car * CAR_BYTES] ?? 0;
export const startsSet = (packet: Buffer): boolean => (infoOf(packet, 0) & FIRST) !== 0;
export const endsSet = (packet: Buffer): boolean => (infoOf(packet, packet.readUInt8(3) - 1) & LAST) !== 0;

function readCar(view: DataView, at: number): CarPosition {
  const info = view.getUint8(at + 6);
  return {
    plid: view.getUint8(at + 4),
    node: view.getUint16(at, true),
    lap: view.getUint16(at + 2, true),
    position: view.getUint8(at + 5),
    x: view.getInt32(at + 8, true) / FIXED_PER_METRE,
    y: view.getInt32(at + 12, true) / FIXED_PER_METRE,
    z: view.getInt32(at + 16, true) / FIXED_PER_METRE,
    speed: (view.getUint16(at + 20, true) * 100) / 32768,
    direction: wordToDegrees(view.getUint16(at + 22, true)),
    heading: wordToDegrees(view.getUint16(at + 24, true)),
    turnRate: (view.getInt16(at + 26, true) * 360) / 16384,
    blueFlag: (info & BLUE) !== 0,
    yellowFlag: (info & YELLOW) !== 0,
    offPath: (info & OFF_PATH) !== 0,
    retired: (info & RETIRED) !== 0,
    lagging: (info & LAGGING) !== 0,
  };
}

/** Joins the packets of one set, 16 cars to a packet. A set that lacks its first or last packet is dropped. */
export class PositionReader {
  #cars: CarPosition[] | undefined;

  read(packet: Buffer): GameEventOf<'positions'> | undefined {
    const view = new DataView(packet.buffer, packet.byteOffset, packet.length);
    const end = 4 + view.getUint8(3) * CAR_BYTES;
    if (end > packet.length) return undefined;
    for (let at = 4; at < end; at += CAR_BYTES) {
      const info = view.getUint8(at + 6);
      if (info & FIRST) this.#cars = [];
      const cars = this.#cars;
      if (!cars) continue;
      cars.push(readCar(view, at));
      if (info & LAST || cars.length === MAX_CARS) this.#cars = undefined;
      if (info & LAST) return { type: 'positions', requested: view.getUint8(2) !== 0, cars };
    }
    return undefined;
  }
}

export const MAX_SET_PACKETS = 32;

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
    else if (this.#packets.length === 0 || this.#packets.length >= MAX_SET_PACKETS) return [];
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
