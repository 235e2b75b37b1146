// The `cars` channel's frame, little-endian; docs/api.md has the layout. Only cars on the track are in it.
import { degreesToWord, wordToDegrees } from './camera/words';
import type { Vector } from './vector';

export interface FrameCar extends Vector {
  plid: number;
  heading: number;
  speed: number;
  lagging: boolean;
}

export interface CarsFrame {
  timeMs: number;
  cars: readonly FrameCar[];
}

const FORMAT = 1;
const HEADER_BYTES = 8;
const CAR_BYTES = 18;

/** Every byte is written, so `allocate` need not clear what it gives. */
export function encodeCarsFrame(
  { timeMs, cars }: CarsFrame,
  allocate = (size: number): Uint8Array => new Uint8Array(size),
): Uint8Array {
  const bytes = allocate(HEADER_BYTES + cars.length * CAR_BYTES);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  view.setUint16(0, FORMAT, true);
  view.setUint16(2, cars.length, true);
  view.setUint32(4, timeMs, true);
  let at = HEADER_BYTES;
  for (const car of cars) {
    view.setUint8(at, car.plid);
    view.setUint8(at + 1, car.lagging ? 1 : 0);
    view.setUint16(at + 2, degreesToWord(car.heading), true);
    view.setUint16(at + 4, Math.round(car.speed * 100), true);
    view.setFloat32(at + 6, car.x, true);
    view.setFloat32(at + 10, car.y, true);
    view.setFloat32(at + 14, car.z, true);
    at += CAR_BYTES;
  }
  return bytes;
}

export function decodeCarsFrame(data: ArrayBuffer | Uint8Array): CarsFrame {
  const view =
    data instanceof Uint8Array ? new DataView(data.buffer, data.byteOffset, data.byteLength) : new DataView(data);
  const cars = Array.from({ length: view.getUint16(2, true) }, (_, index): FrameCar => {
    const at = HEADER_BYTES + index * CAR_BYTES;
    return {
      plid: view.getUint8(at),
      lagging: (view.getUint8(at + 1) & 1) !== 0,
      heading: wordToDegrees(view.getUint16(at + 2, true)),
      speed: view.getUint16(at + 4, true) / 100,
      x: view.getFloat32(at + 6, true),
      y: view.getFloat32(at + 10, true),
      z: view.getFloat32(at + 14, true),
    };
  });
  return { timeMs: view.getUint32(4, true), cars };
}
