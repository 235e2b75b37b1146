// The InSim Relay's own packets, and how InSim's are framed inside it.
import { PacketType, TinyType } from 'node-insim/packets';
import type { RelayHostInfo } from '../../../shared/protocol/relay';
import { textAt } from '../reader';
import { CAR_BYTES } from '../readPositions';
import { encodeText } from '../text';

export const RELAY = { askAdmin: 250, admin: 251, askHosts: 252, hosts: 253, select: 254, error: 255 } as const;
export const ERROR = { malformed: 1, notAllowed: 2, hostName: 3, admin: 4, spectator: 5, noSpectator: 6 } as const;

/** What anyone may ask of a host. */
export const OPEN_REQUESTS: ReadonlySet<number> = new Set([
  TinyType.TINY_VER,
  TinyType.TINY_PING,
  TinyType.TINY_SCP,
  TinyType.TINY_SST,
  TinyType.TINY_GTM,
  TinyType.TINY_ISM,
  TinyType.TINY_NCN,
  TinyType.TINY_NPL,
  TinyType.TINY_RES,
  TinyType.TINY_REO,
  TinyType.TINY_RST,
  TinyType.TINY_AXI,
]);

export const SELECT_BYTES = 68;
const MAX_BYTES = 252;
const CARS_PER_PACKET = 8;
const HOST_BYTES = 40;
const HOSTS_PER_PACKET = 6;
const NEEDS_PASSWORD = 1;
const LICENSED = 2;
const S1 = 4;
const S2 = 8;
const S3 = 16;
const FIRST = 64;
const LAST = 128;
const LICENCES: Record<string, number> = { S1: LICENSED | S1, S2: LICENSED | S2, S3: LICENSED | S3 };

export const relayTiny = (type: number, requestId: number, value = 0): Buffer =>
  Buffer.from([4, type, requestId, value]);

const sized = (packet: Buffer, sizeByte: number): Buffer => Buffer.from(packet).fill(sizeByte, 0, 1);

export const toInSim = (packet: Buffer): Buffer => sized(packet, packet.length / 4);

/**
 * An InSim packet as a relay carries it: empty if it is too long. IS_MCI is split instead. Its first and last flags are
 * on the cars, so they stay right.
 */
export function toRelay(packet: Buffer): Buffer {
  if (packet[1] !== PacketType.ISP_MCI)
    return packet.length > MAX_BYTES ? Buffer.alloc(0) : sized(packet, packet.length);
  const count = Math.min(packet.readUInt8(3), Math.floor((packet.length - 4) / CAR_BYTES));
  const parts: Buffer[] = [];
  for (let first = 0; first < count; first += CARS_PER_PACKET) {
    const cars = Math.min(CARS_PER_PACKET, count - first);
    const header = Buffer.from([4 + cars * CAR_BYTES, PacketType.ISP_MCI, packet.readUInt8(2), cars]);
    parts.push(header, packet.subarray(4 + first * CAR_BYTES, 4 + (first + cars) * CAR_BYTES));
  }
  return Buffer.concat(parts);
}

/** An empty list is one packet with no hosts, so that the client is not left waiting. */
export function hostListPackets(requestId: number, hosts: (RelayHostInfo & { product: string })[]): Buffer {
  const entries = hosts.map(({ name, track, product, needsPassword, connections }, index) => {
    const entry = Buffer.alloc(HOST_BYTES);
    encodeText(name, 31).copy(entry);
    entry.write(track, 32, 5, 'latin1');
    const place = (index === 0 ? FIRST : 0) | (index === hosts.length - 1 ? LAST : 0);
    entry.set([place | (needsPassword ? NEEDS_PASSWORD : 0) | (LICENCES[product] ?? 0), connections], 38);
    return entry;
  });
  const parts: Buffer[] = [];
  do {
    const some = entries.splice(0, HOSTS_PER_PACKET);
    parts.push(Buffer.from([4 + some.length * HOST_BYTES, RELAY.hosts, requestId, some.length]), ...some);
  } while (entries.length > 0);
  return Buffer.concat(parts);
}

export function readHostList(packet: Buffer): { hosts: RelayHostInfo[]; last: boolean } {
  const hosts: RelayHostInfo[] = [];
  let last = packet[3] === 0;
  for (let at = 4; at + HOST_BYTES <= packet.length; at += HOST_BYTES) {
    const flags = packet.readUInt8(at + 38);
    last ||= (flags & LAST) !== 0;
    hosts.push({
      name: textAt(packet, at, 32),
      track: textAt(packet, at + 32, 6),
      needsPassword: (flags & NEEDS_PASSWORD) !== 0,
      connections: packet.readUInt8(at + 39),
    });
  }
  return { hosts, last };
}

const passwordBytes = (password: string): Buffer => encodeText(password, 15, { escape: false });

/** Passwords are compared as the bytes that travel, one character to a byte. */
export const asSent = (password: string): string => passwordBytes(password).toString('latin1');

export function selectPacket(requestId: number, hostName: string, spectatorPassword: string): Buffer {
  const packet = Buffer.alloc(SELECT_BYTES);
  packet.set([SELECT_BYTES, RELAY.select, requestId]);
  // Another relay may compare the bytes, and most characters are not escaped in a host's name.
  encodeText(hostName.replaceAll('^', '^^'), 31, { escape: false }).copy(packet, 4);
  passwordBytes(spectatorPassword).copy(packet, 52);
  return packet;
}

export function readSelect(packet: Buffer): { hostName: string; admin: string; spectator: string } {
  const password = (at: number): string => packet.toString('latin1', at, at + 16).split('\0')[0] ?? '';
  return { hostName: textAt(packet, 4, 32), admin: password(36), spectator: password(52) };
}
