// IS_CON, IS_OBH and IS_HLV, whose time is 16 bits of hundredths in InSim 9 and 32 bits of milliseconds in 10.
import { PacketType } from 'node-insim/packets';
import type { InSimVersion } from '../../../../shared/game/terms';
import { toRadians } from '../../../../shared/maths';
import { infoByte } from './carPackets';
import { angleByte, packet, signedByte, type PacketWriter } from './writer';
import type { CarSample } from '../scenario';

export interface Stamp {
  atMs: number;
  version: InSimVersion;
}

function stamped(
  type: PacketType,
  sizeIn9: number,
  plid: number,
  detail: number,
  { atMs, version }: Stamp,
): PacketWriter {
  const out = packet(type, sizeIn9 + (version === 10 ? 4 : 0)).byte(plid);
  return version === 10 ? out.word(detail, 0).int(atMs) : out.word(detail, Math.floor(atMs / 10));
}

export function contactPacket(cars: CarSample[], closingSpeed: number, stamp: Stamp): Buffer {
  const out = stamped(PacketType.ISP_CON, 40, 0, closingSpeed * 10, stamp);
  for (const car of cars.sort((a, b) => a.driver.plid - b.driver.plid)) {
    const { gear, throttle, brake } = car.controls;
    out.byte(car.driver.plid, infoByte(car), 0, 0, (Math.round(throttle * 15) << 4) | Math.round(brake * 15), 0);
    out.byte(gear << 4, car.speed, angleByte(car.direction), angleByte(car.heading));
    out.byte(signedByte(car.acceleration), signedByte(-car.speed * toRadians(car.turnRate)));
    out.word(car.x * 16, car.y * 16);
  }
  return out.bytes;
}

const withCar = (out: PacketWriter, car: CarSample): PacketWriter =>
  out.byte(angleByte(car.direction), angleByte(car.heading), car.speed, car.z * 4).word(car.x * 16, car.y * 16);

export const objectHitPacket = (car: CarSample, closingSpeed: number, stamp: Stamp): Buffer =>
  withCar(stamped(PacketType.ISP_OBH, 24, car.driver.plid, closingSpeed * 10, stamp), car).bytes;

export const violationPacket = (car: CarSample, cause: 'ground' | 'wall', stamp: Stamp): Buffer =>
  withCar(stamped(PacketType.ISP_HLV, 16, car.driver.plid, cause === 'wall' ? 1 : 0, stamp), car).bytes;
