// Where the cars are: IS_MCI, OutGauge and OutSim.
import { PacketType } from 'node-insim/packets';
import { degreesToWord, FIXED_PER_METRE } from '../../../../shared/camera/words';
import { clamp, toRadians } from '../../../../shared/maths';
import { CAR_BYTES, CAR_INFO } from '../../readPositions';
import { packet, PacketWriter } from './writer';
import type { CarSample, ScenarioDriver } from '../scenario';

const { BLUE, YELLOW, OFF_PATH, FIRST, LAST } = CAR_INFO;
const CARS_PER_PACKET = 16;
const PREFERS_KM = 16384;

/** A car in its garage has no sample, and is reported with zeros. */
export interface DriverSample {
  driver: ScenarioDriver;
  car: CarSample | undefined;
}

export const infoByte = (car: CarSample): number =>
  (car.blue ? BLUE : 0) | (car.yellow ? YELLOW : 0) | (car.offPath ? OFF_PATH : 0);

export function positionPackets(cars: DriverSample[], requestId: number): Buffer[] {
  const packets: Buffer[] = [];
  for (let first = 0; first < cars.length; first += CARS_PER_PACKET) {
    const part = cars.slice(first, first + CARS_PER_PACKET);
    const out = packet(PacketType.ISP_MCI, 4 + CAR_BYTES * part.length, requestId).byte(part.length);
    for (const entry of part) {
      const { driver, car } = entry;
      const ends = (entry === cars[0] ? FIRST : 0) | (entry === cars.at(-1) ? LAST : 0);
      if (!car) out.word(0, 0).byte(driver.plid, 0, ends, 0).text('', 20);
      else {
        out.word(car.node, car.lap).byte(driver.plid, car.position, ends | infoByte(car), 0);
        out.int(car.x * FIXED_PER_METRE, car.y * FIXED_PER_METRE, car.z * FIXED_PER_METRE);
        out.word(car.speed * 327.68, degreesToWord(car.direction), degreesToWord(car.heading));
        out.word(clamp((car.turnRate * 16384) / 360, -32767, 32767));
      }
    }
    packets.push(out.bytes);
  }
  return packets;
}

export function gaugeDatagram(car: CarSample, timeMs: number): Buffer {
  const { gear, rpm, throttle, brake } = car.controls;
  const out = new PacketWriter(92).int(timeMs).text(car.driver.model.code, 4).word(PREFERS_KM);
  out.byte(gear + 1, car.driver.plid).float(car.speed, rpm, 0, 90, car.fuel / 100, 4, 100);
  return out.int(0, 0).float(throttle, brake, 0).bytes;
}

export function motionDatagram(car: CarSample, timeMs: number): Buffer {
  const turn = toRadians(car.turnRate);
  const direction = toRadians(car.direction);
  const east = -Math.sin(direction);
  const north = Math.cos(direction);
  const leftwards = car.yellow ? 0 : car.speed * turn;
  const out = new PacketWriter(64).int(timeMs).float(0, 0, turn, toRadians(car.heading), 0, 0);
  out.float(east * car.acceleration - north * leftwards, north * car.acceleration + east * leftwards, 0);
  out.float(east * car.speed, north * car.speed, 0);
  return out.int(car.x * FIXED_PER_METRE, car.y * FIXED_PER_METRE, car.z * FIXED_PER_METRE).bytes;
}
