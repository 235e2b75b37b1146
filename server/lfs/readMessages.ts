import { PacketType, UserType } from 'node-insim/packets';
import type { Reader } from './reader';
import { decodeText } from './text';

const HOST = 0;
const TEXT_AT = 8;

/** IS_MSO. A driver's line is dropped here, unread. */
const readMessage: Reader = (packet, { admins }) => {
  if (packet.length <= TEXT_AT) return undefined;
  const ucid = packet.readUInt8(4);
  const kind: UserType = packet.readUInt8(6);
  const system = kind === UserType.MSO_SYSTEM && ucid === HOST;
  const fromAdmin = kind === UserType.MSO_USER && (ucid === HOST || admins.has(ucid));
  if (kind !== UserType.MSO_O && !system && !fromAdmin) return undefined;

  const text = decodeText(packet.subarray(TEXT_AT + packet.readUInt8(7)), packet.readUInt8(3) & 0x0f);
  if (kind === UserType.MSO_O) return { type: 'typed', text };
  return { type: 'message', text: text.trim(), from: system ? null : (admins.get(ucid) ?? 'Host') };
};

export const messageReaders: Record<number, Reader> = { [PacketType.ISP_MSO]: readMessage };
