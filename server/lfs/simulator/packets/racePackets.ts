// The packets that report what happens to one car.
import { InSimFlags, PacketType } from 'node-insim/packets';
import { toRadians } from '../../../../shared/maths';
import { UNCHANGED } from '../../fields';
import type { Client } from '../client';
import { infoByte } from './carPackets';
import { angleByte, packet, signedByte, type PacketWriter } from './writer';
import type { CarEvent, CarEventOf, CarSample, Progress, ScenarioSession } from '../scenario';

const NO_TIME = 3_600_000;
const MENTIONED = 1;
const CONFIRMED = 2;
const DRIVE_THROUGH = 1;
const BY_ADMIN = 1;
const SOFT = 1;
const LANE_FACTS = { exit: 0, stop: 1, park: 2, driveThrough: 3 };
const WORK = { stop: 1 << 1, frontTyres: (1 << 5) | (1 << 7), rearTyres: (1 << 11) | (1 << 13), refuel: 1 << 17 };
const TYRE_WORK = { all: WORK.frontTyres | WORK.rearTyres, front: WORK.frontTyres, none: 0 };

const penaltyByte = ({ penalty }: Progress): number => (penalty ? DRIVE_THROUGH : 0);

const withTotals = (out: PacketWriter, car: Progress, confirmation: number): PacketWriter =>
  out
    .int(car.totalMs, car.bestMs ?? NO_TIME)
    .byte(0, car.stops, confirmation, 0)
    .word(car.laps, 0);

export function resultPacket(result: CarEventOf<'result'>, requestId: number): Buffer {
  const { driver, place } = result;
  const out = packet(PacketType.ISP_RES, 84, requestId).byte(driver.plid).text(driver.userName, 24);
  out.nickname(driver.nickname).text(String(driver.number), 8).text(driver.model.code, 4);
  return withTotals(out, result, MENTIONED | CONFIRMED).byte(place === null ? 255 : place - 1, result.results).bytes;
}

type Stamp = Pick<Client, 'version'> & { atMs: number };

/** The time in IS_CON, IS_OBH and IS_HLV is 16 bits of hundredths in InSim 9, and 32 bits of milliseconds in 10. */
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

function contactPacket(cars: CarSample[], closingSpeed: number, stamp: Stamp): Buffer {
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

const objectHitPacket = (car: CarSample, closingSpeed: number, stamp: Stamp): Buffer =>
  withCar(stamped(PacketType.ISP_OBH, 24, car.driver.plid, closingSpeed * 10, stamp), car).bytes;

const violationPacket = (car: CarSample, cause: 'ground' | 'wall', stamp: Stamp): Buffer =>
  withCar(stamped(PacketType.ISP_HLV, 16, car.driver.plid, cause === 'wall' ? 1 : 0, stamp), car).bytes;

function incidentPackets(
  event: CarEventOf<'contact' | 'barrier' | 'offTrack'>,
  session: ScenarioSession,
  to: Client,
): Buffer[] {
  const stamp = { atMs: event.atMs, version: to.version };
  const car = session.carAt(event.driver, event.atMs);
  if (!car) return [];
  const asked = (flag: InSimFlags, bytes: Buffer): Buffer[] => (to.flags & flag ? [bytes] : []);
  if (event.type === 'offTrack') return asked(InSimFlags.ISF_HLV, violationPacket(car, 'ground', stamp));
  if (event.type === 'barrier') {
    const hit = asked(InSimFlags.ISF_OBH, objectHitPacket(car, event.closingSpeed, stamp));
    return [...hit, ...asked(InSimFlags.ISF_HLV, violationPacket(car, 'wall', stamp))];
  }
  const other = session.carAt(event.other, event.atMs);
  return other ? asked(InSimFlags.ISF_CON, contactPacket([car, other], event.closingSpeed, stamp)) : [];
}

export function carEventPackets(event: CarEvent, session: ScenarioSession, to: Client): Buffer[] {
  const about = (type: PacketType, size: number): PacketWriter => packet(type, size).byte(event.driver.plid);
  switch (event.type) {
    case 'lap': {
      const out = about(PacketType.ISP_LAP, 20).int(event.lapMs ?? NO_TIME, event.totalMs);
      return [out.word(event.laps, 0).byte(0, penaltyByte(event), event.stops, event.fuel * 2).bytes];
    }
    case 'split': {
      const out = about(PacketType.ISP_SPX, 16).int(event.splitMs ?? NO_TIME, event.totalMs);
      return [out.byte(event.split, penaltyByte(event), event.stops, event.fuel * 2).bytes];
    }
    case 'finish':
      return [withTotals(about(PacketType.ISP_FIN, 20), event, MENTIONED).bytes];
    case 'result':
      return [resultPacket(event, 0)];
    case 'pitStop': {
      const rear = event.tyres === 'all' ? SOFT : UNCHANGED;
      const front = event.tyres === 'none' ? UNCHANGED : SOFT;
      const out = about(PacketType.ISP_PIT, 24).word(event.laps, 0);
      out.byte(event.fuelAdded, penaltyByte(event), event.stops, 0, rear, rear, front, front);
      return [out.int(WORK.stop | (event.fuelAdded > 0 ? WORK.refuel : 0) | TYRE_WORK[event.tyres]).bytes];
    }
    case 'pitStopEnd':
      return [about(PacketType.ISP_PSF, 12).int(event.stopMs).bytes];
    case 'pitLane':
      return [about(PacketType.ISP_PLA, 8).byte(LANE_FACTS[event.fact]).bytes];
    case 'penalty':
      return [
        about(PacketType.ISP_PEN, 8).byte(...(event.given ? [0, DRIVE_THROUGH, BY_ADMIN] : [DRIVE_THROUGH])).bytes,
      ];
    case 'flag': {
      const flag = event.flag === 'blue' ? 1 : 2;
      return [about(PacketType.ISP_FLG, 8).byte(Number(event.on), flag, event.behind?.plid ?? 0).bytes];
    }
    case 'garage':
      return [about(PacketType.ISP_PLP, 4).bytes];
    case 'leave':
      return [about(PacketType.ISP_PLL, 4).bytes];
    default:
      return incidentPackets(event, session, to);
  }
}
