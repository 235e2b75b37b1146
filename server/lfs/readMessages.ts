import { PacketType, UserType } from 'node-insim/packets';
import type { Reader } from './reader';
import { decodeText } from './text';

const HOST = 0;
const TEXT_AT = 8;

/** What the game itself says of a driver or a vote. It comes in the same packet as the host's lines, but only English is known. */
const GAME_NEWS = new RegExp(
  [
    '^(Gantry|InSim|Fastest lap by|Leave @|New guest|A new guest|Lost connection to|Track loaded|Race restart|Could not|Can.t) ?',
    ' (dis)?connected( \\(.*\\))?$',
    ' (timed out|was (kicked|banned)|renamed to|took over from|finished( \\(|$)|left the (pits|race)|pitted$|spectat|joined the)',
    ' (made a pit stop|voted? to|is ready|completed (DRIVE|STOP))',
  ].join('|'),
);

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
  if (system && GAME_NEWS.test(text)) return undefined;
  return { type: 'message', text: text.trim(), from: system ? null : (admins.get(ucid) ?? 'Host') };
};

export const messageReaders: Record<number, Reader> = { [PacketType.ISP_MSO]: readMessage };
