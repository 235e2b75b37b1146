// What each role may send and receive.
import { PacketType as Type, TinyType, UserType } from 'node-insim/packets';
import { OPEN_REQUESTS, RELAY, SELECT_BYTES } from './protocol';

export type Role = 'spectator' | 'admin';

/** The least and the most bytes of each packet that a client can send. */
const SIZES: Record<number, [number, number] | undefined> = {
  [RELAY.askAdmin]: [4, 4],
  [RELAY.askHosts]: [4, 4],
  [RELAY.select]: [SELECT_BYTES, SELECT_BYTES],
  [Type.ISP_TINY]: [4, 4],
  [Type.ISP_MST]: [68, 68],
  [Type.ISP_MSX]: [100, 100],
  [Type.ISP_MSL]: [132, 132],
  [Type.ISP_MTC]: [12, 136],
  [Type.ISP_SCH]: [8, 8],
  [Type.ISP_BFN]: [8, 8],
  [Type.ISP_BTN]: [12, 252],
};
const ENDS_IN_TEXT: ReadonlySet<number> = new Set([Type.ISP_MST, Type.ISP_MSX, Type.ISP_MSL, Type.ISP_MTC]);
const FOR_ADMINS: ReadonlySet<number> = new Set([...ENDS_IN_TEXT, Type.ISP_SCH, Type.ISP_BFN, Type.ISP_BTN]);

/** An allow-list, so that a packet which a later game adds stays private. Chat and addresses are not on it. */
const PUBLIC_PACKETS: ReadonlySet<number> = new Set([
  Type.ISP_TINY,
  Type.ISP_SMALL,
  Type.ISP_STA,
  Type.ISP_ISM,
  Type.ISP_VTN,
  Type.ISP_RST,
  Type.ISP_REO,
  Type.ISP_NCN,
  Type.ISP_CNL,
  Type.ISP_CPR,
  Type.ISP_NPL,
  Type.ISP_PLP,
  Type.ISP_PLL,
  Type.ISP_TOC,
  Type.ISP_SLC,
  Type.ISP_LAP,
  Type.ISP_SPX,
  Type.ISP_PIT,
  Type.ISP_PSF,
  Type.ISP_PLA,
  Type.ISP_PEN,
  Type.ISP_FIN,
  Type.ISP_RES,
  Type.ISP_MCI,
  Type.ISP_NLP,
  Type.ISP_CCH,
  Type.ISP_FLG,
  Type.ISP_PFL,
  Type.ISP_CRS,
  Type.ISP_CSC,
  Type.ISP_PLH,
  Type.ISP_CON,
  Type.ISP_OBH,
  Type.ISP_HLV,
  Type.ISP_AXI,
  Type.ISP_AXO,
  Type.ISP_UCO,
]);

export function isWellFormed(packet: Buffer): boolean {
  const type = packet.readUInt8(1);
  const [least, most] = SIZES[type] ?? [4, Infinity];
  const sized = packet.length % 4 === 0 && packet.length >= least && packet.length <= most;
  return sized && !(ENDS_IN_TEXT.has(type) && packet.at(-1) !== 0);
}

export function maySend(role: Role, packet: Buffer): boolean {
  if (packet[1] !== Type.ISP_TINY) return role === 'admin' && FOR_ADMINS.has(packet.readUInt8(1));
  return OPEN_REQUESTS.has(packet.readUInt8(3)) || (role === 'admin' && packet[3] === TinyType.TINY_VTC);
}

/** For a packet that nobody asked for. What the operator types after `/o` is for Gantry alone. */
export function mayReceive(role: Role, packet: Buffer): boolean {
  if (role === 'spectator') return PUBLIC_PACKETS.has(packet.readUInt8(1));
  return packet[1] !== Type.ISP_MSO || packet[6] !== UserType.MSO_O;
}
