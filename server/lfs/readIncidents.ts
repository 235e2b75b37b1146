// The packets whose layout differs between InSim 9 and 10. node-insim knows only the later one.
import { PacketType } from 'node-insim/packets';
import type { GameEvent } from '../../shared/game/events';
import type { InSimVersion } from '../../shared/game/terms';
import type { Reader } from './reader';

const SHORT_CLOCK_WRAP_MS = 655_360;
const CAUSES = ['ground', 'wall', undefined, undefined, 'speeding', 'outOfBounds'] as const;

function timeOf(packet: Buffer, version: InSimVersion, nowMs: number): number {
  if (version === 10) return packet.readUInt32LE(8);
  const wrappedMs = packet.readUInt16LE(6) * 10;
  return wrappedMs + Math.max(0, Math.round((nowMs - wrappedMs) / SHORT_CLOCK_WRAP_MS)) * SHORT_CLOCK_WRAP_MS;
}

const closingSpeed = (packet: Buffer): number => (packet.readUInt16LE(4) & 0xfff) / 10;

/** In sixteenths of a metre. Both are zero where a sender leaves them out. */
function pointAt(packet: Buffer, offset: number): { x: number; y: number } | undefined {
  const x = packet.readInt16LE(offset) / 16;
  const y = packet.readInt16LE(offset + 2) / 16;
  return x === 0 && y === 0 ? undefined : { x, y };
}

/** InSim 10 made each of these 4 bytes longer, by widening the time. */
const sized =
  (sizeIn9: number, read: (packet: Buffer, timeMs: number, shift: number) => GameEvent | undefined): Reader =>
  (packet, { version, nowMs }) => {
    const shift = version === 10 ? 4 : 0;
    return packet.length < sizeIn9 + shift ? undefined : read(packet, timeOf(packet, version, nowMs), shift);
  };

export const incidentReaders: Record<number, Reader> = {
  [PacketType.ISP_CON]: sized(40, (packet, timeMs, shift) => ({
    type: 'contact',
    timeMs,
    plids: [packet.readUInt8(8 + shift), packet.readUInt8(24 + shift)],
    closingSpeed: closingSpeed(packet),
    point: pointAt(packet, 20 + shift),
  })),
  [PacketType.ISP_OBH]: sized(24, (packet, timeMs) => ({
    type: 'objectHit',
    timeMs,
    plid: packet.readUInt8(3),
    closingSpeed: closingSpeed(packet),
  })),
  [PacketType.ISP_HLV]: sized(16, (packet, timeMs) => {
    const cause = CAUSES[packet.readUInt8(4)];
    return cause && { type: 'trackLimits', timeMs, plid: packet.readUInt8(3), cause };
  }),
  [PacketType.ISP_REO]: (packet) => ({
    type: 'grid',
    requested: packet.readUInt8(2) !== 0,
    plids: [...packet.subarray(4, 4 + packet.readUInt8(3))],
  }),
};
