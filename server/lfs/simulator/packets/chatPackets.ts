import { PacketType, UserType } from 'node-insim/packets';
import { encodeText } from '../../text';
import type { ChatLine } from '../scenario';
import { packet } from './writer';

const MAX_BYTES = 127;

/** IS_MSO. `sender` is what the game puts before the text. */
export function messagePacket(type: UserType, text: string, ucid = 0, sender = ''): Buffer {
  const start = encodeText(sender, MAX_BYTES, { escape: false });
  const bytes = Buffer.concat([start, encodeText(text, MAX_BYTES - start.length)]);
  const size = Math.ceil((bytes.length + 1) / 4) * 4;
  return packet(PacketType.ISP_MSO, 8 + size)
    .byte(0, ucid, 0, type, start.length)
    .text(bytes, size).bytes;
}

export const chatPacket = ({ driver, text }: ChatLine): Buffer =>
  driver
    ? messagePacket(UserType.MSO_USER, text, driver.ucid, `^7${driver.nickname} ^7: ^8`)
    : messagePacket(UserType.MSO_SYSTEM, text);
