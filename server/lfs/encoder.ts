import { IS_BFN, IS_ISI, IS_MSL, IS_MST, IS_RIP, IS_SCC, IS_SCH, IS_SFP } from 'node-insim/packets';
import { ButtonFunction, ButtonStyle, PacketType, ReplayOptions, StateFlags } from 'node-insim/packets';
import { TinyType, type SmallType } from 'node-insim/packets';
import { toWords } from '../../shared/camera/words';
import type { GameCamera } from '../../shared/game/events';
import type { Button, Destination, Instruction, Question } from '../../shared/game/instructions';
import { VIEWS, type InSimVersion, type View } from '../../shared/game/terms';
import { clamp } from '../../shared/maths';
import { clockUnit, UNCHANGED } from './fields';
import { REQUEST } from './requestIds';
import { encodeText } from './text';

export type SeekRequest = Destination & { type: 'replay'; requestId: number };

const QUESTIONS: Record<Question, TinyType> = {
  camera: TinyType.TINY_SCP,
  state: TinyType.TINY_SST,
  time: TinyType.TINY_GTM,
  replay: TinyType.TINY_RIP,
  positions: TinyType.TINY_MCI,
};

const RESYNC = [
  TinyType.TINY_GTM,
  TinyType.TINY_SST,
  TinyType.TINY_ISM,
  TinyType.TINY_RIP,
  TinyType.TINY_RST,
  TinyType.TINY_NCN,
  TinyType.TINY_NPL,
  TinyType.TINY_REO,
  TinyType.TINY_RES,
  TinyType.TINY_MCI,
];

export const tiny = (type: TinyType, requestId = 0): Buffer => Buffer.from([1, PacketType.ISP_TINY, requestId, type]);

export function small(type: SmallType, value: number): Buffer {
  const packet = Buffer.from([2, PacketType.ISP_SMALL, 0, type, 0, 0, 0, 0]);
  packet.writeUInt32LE(value, 4);
  return packet;
}

/** Text is written here and not by node-insim, which does not escape it. */
function packed(fields: { pack(): Uint8Array }, text?: { at: number; bytes: Buffer }): Buffer {
  const packet = Buffer.from(fields.pack());
  text?.bytes.copy(packet, text.at);
  return packet;
}

export interface Greeting {
  name: string;
  password: string;
  flags: number;
  intervalMs: number;
  udpPort: number;
}

export function encodeGreeting({ name, password, flags, intervalMs, udpPort }: Greeting): Buffer {
  const fields = new IS_ISI({ InSimVer: 10, Flags: flags, Interval: intervalMs, UDPPort: udpPort, IName: name });
  const packet = packed(fields, { at: 12, bytes: encodeText(password, 15, { escape: false }) });
  packet.writeUInt8(REQUEST.handshake, 2);
  return packet;
}

const viewNumber = (view: View | null | undefined): number => (view ? VIEWS.indexOf(view) : UNCHANGED);

const CAMERA_BYTES = 32;
const MOST_FIXED = 0x7fff_ffff;

/** IS_CPP goes out many times a second, and node-insim parses a format string for every field that it packs. */
function cameraPacket(camera: GameCamera, moveMs: number): Buffer {
  const flags =
    (camera.freeView ? StateFlags.ISS_SHIFTU : 0) |
    (camera.following ? StateFlags.ISS_SHIFTU_FOLLOW : 0) |
    (camera.overridden ? StateFlags.ISS_VIEW_OVERRIDE : 0);
  const { X, Y, Z, H, P, R } = toWords(camera.pose);
  const packet = Buffer.alloc(CAMERA_BYTES);
  const view = new DataView(packet.buffer, packet.byteOffset);
  view.setUint8(0, CAMERA_BYTES / 4);
  view.setUint8(1, PacketType.ISP_CPP);
  view.setInt32(4, clamp(X, -MOST_FIXED, MOST_FIXED), true);
  view.setInt32(8, clamp(Y, -MOST_FIXED, MOST_FIXED), true);
  view.setInt32(12, clamp(Z, -MOST_FIXED, MOST_FIXED), true);
  view.setUint16(16, H, true);
  view.setUint16(18, P, true);
  view.setUint16(20, R, true);
  view.setUint8(22, camera.viewPlid);
  view.setUint8(23, viewNumber(camera.view));
  view.setFloat32(24, camera.pose.fov, true);
  view.setUint16(28, clamp(Math.round(moveMs), 0, 65535), true);
  view.setUint16(30, flags, true);
  return packet;
}

const BUTTON_TEXT_BYTES = 239;
const BUTTON_STYLES = {
  none: 0,
  light: ButtonStyle.ISB_LIGHT,
  dark: ButtonStyle.ISB_DARK,
  left: ButtonStyle.ISB_LEFT,
  centre: 0,
  right: ButtonStyle.ISB_RIGHT,
};

function buttonPacket({ id, left, top, width, height, entry, ...look }: Button): Buffer {
  const caption = entry ? [0, ...encodeText(entry.caption, 64), 0] : [];
  const prefix = Buffer.from([...caption, ...Buffer.from(look.colour === undefined ? '' : `^${look.colour}`)]);
  const text = Buffer.concat([prefix, encodeText(look.text, BUTTON_TEXT_BYTES - prefix.length)]);
  const style =
    BUTTON_STYLES[look.background] | BUTTON_STYLES[look.align] | (look.clickable ? ButtonStyle.ISB_CLICK : 0);
  const packet = Buffer.alloc(12 + Math.ceil((text.length + 1) / 4) * 4);
  packet.set([packet.length / 4, PacketType.ISP_BTN, REQUEST.button, 0, id, 0, style, entry?.maxLength ?? 0]);
  packet.set([left, top, width, height, ...text], 8);
  return packet;
}

/** Without the skins option, a car whose skin is not on this PC goes on air plain white. */
const replayOptions = ({ name, fullPhysics }: Destination): number =>
  (name ? ReplayOptions.RIPOPT_SKINS : 0) | (fullPhysics ? ReplayOptions.RIPOPT_FULL_PHYS : 0);

/** The packets that carry out one instruction. */
export function encode(instruction: Instruction | SeekRequest, version: InSimVersion): Buffer[] {
  switch (instruction.type) {
    case 'ask':
      return [tiny(QUESTIONS[instruction.about], REQUEST.question)];
    case 'resync':
      return [
        tiny(TinyType.TINY_PING, REQUEST.syncing),
        ...RESYNC.map((type) => tiny(type, REQUEST.question)),
        tiny(TinyType.TINY_PING, REQUEST.synced),
      ];
    case 'view':
      return [packed(new IS_SCC({ ViewPLID: instruction.plid ?? UNCHANGED, InGameCam: viewNumber(instruction.view) }))];
    case 'freeCamera': {
      const { pose, plid: viewPlid = UNCHANGED, moveMs } = instruction;
      return [
        cameraPacket({ pose, viewPlid, view: null, freeView: true, following: false, overridden: false }, moveMs),
      ];
    }
    case 'restoreCamera':
      return [cameraPacket(instruction.camera, 0)];
    case 'freeViewButtons':
      return [packed(new IS_SFP({ Flag: StateFlags.ISS_SHIFTU_NO_OPT, OffOn: instruction.hidden ? 1 : 0 }))];
    case 'command':
      return [packed(new IS_MST(), { at: 4, bytes: encodeText(instruction.text, 63, { escape: false }) })];
    case 'key':
      return [packed(new IS_SCH({ CharB: instruction.key.toUpperCase().charCodeAt(0) }))];
    case 'message':
      return [packed(new IS_MSL(), { at: 4, bytes: encodeText(instruction.text, 127) })];
    case 'replay': {
      const fields = new IS_RIP({
        ReqI: instruction.requestId,
        MPR: instruction.multiplayer === false ? 0 : 1,
        Paused: instruction.paused ? 1 : 0,
        Options: replayOptions(instruction),
        CTime: Math.round(instruction.timeMs / clockUnit(version)),
      });
      return [packed(fields, { at: 16, bytes: encodeText(instruction.name ?? '', 63, { escape: false }) })];
    }
    case 'button':
      return [buttonPacket(instruction.button)];
    case 'deleteButtons': {
      const { firstId, lastId } = instruction;
      return [packed(new IS_BFN({ SubT: ButtonFunction.BFN_DEL_BTN, ClickID: firstId, ClickMax: lastId }))];
    }
  }
}
