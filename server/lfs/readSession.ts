// Packets about the game itself: its version, state, session, camera, replay and buttons.
import { IS_BTC, IS_BTT, IS_CPP, IS_ISM, IS_RIP, IS_RST, IS_STA, IS_VER } from 'node-insim/packets';
import { ButtonFunction, PacketType, RaceFlags, SmallType, StateFlags, TinyType } from 'node-insim/packets';
import { fromWords } from '../../shared/camera/words';
import type { GameEvent, SessionFormat } from '../../shared/game/events';
import { VIEWS } from '../../shared/game/terms';
import { clockUnit, sessionFormat } from './fields';
import { textAt, unpacking, type Reader } from './reader';
import { refusalOf } from './replayErrors';
import { LAST_SEEK_REQUEST, REQUEST } from './requestIds';

const UNUSED_SPLIT = 65535;

const ANNOUNCEMENTS: Record<number, GameEvent> = {
  [TinyType.TINY_REN]: { type: 'sessionEnd' },
  [TinyType.TINY_CLR]: { type: 'playersCleared' },
  [TinyType.TINY_MPE]: { type: 'host', requested: false, name: '' },
};
const PING_REPLIES: Record<number, GameEvent> = {
  [REQUEST.syncing]: { type: 'syncing' },
  [REQUEST.synced]: { type: 'synced' },
};
const BUTTON_NEWS: Record<number, GameEvent> = {
  [ButtonFunction.BFN_USER_CLEAR]: { type: 'buttonsCleared' },
  [ButtonFunction.BFN_REQUEST]: { type: 'buttonsRequested' },
};

const has = (flags: number, flag: number): boolean => (flags & flag) !== 0;
const is = (packet: Buffer, at: number, value: number): boolean => packet[at] === value;

/** IS_STA holds the host's settings for both qualifying and the race, whichever is under way. */
function formatInState(state: IS_STA, track: string): SessionFormat {
  const progress: number = state.RaceInProg;
  const format = sessionFormat(track, state.RaceLaps, progress === 2 ? state.QualMins : 0);
  const practising = format.kind === 'practice' && has(state.Flags, StateFlags.ISS_GAME);
  return progress > 0 || practising ? format : { ...format, kind: 'none' };
}

export const sessionReaders: Record<number, Reader> = {
  [PacketType.ISP_VER]: unpacking(IS_VER, (reply, packet, { intervalMs }) => ({
    type: 'connected',
    version: reply.InSimVer >= 10 ? 10 : 9,
    gameVersion: textAt(packet, 4, 8),
    intervalMs,
  })),

  [PacketType.ISP_TINY]: (packet) =>
    is(packet, 3, TinyType.TINY_REPLY) ? PING_REPLIES[packet.readUInt8(2)] : ANNOUNCEMENTS[packet.readUInt8(3)],

  [PacketType.ISP_SMALL]: (packet, { version }) =>
    packet.length >= 8 && is(packet, 3, SmallType.SMALL_RTP)
      ? { type: 'time', timeMs: packet.readUInt32LE(4) * clockUnit(version) }
      : undefined,

  [PacketType.ISP_STA]: unpacking(IS_STA, (state, packet) => ({
    type: 'state',
    ...formatInState(state, textAt(packet, 20, 6)),
    speed: Number.isFinite(state.ReplaySpeed) && state.ReplaySpeed > 0 ? state.ReplaySpeed : 1,
    paused: has(state.Flags, StateFlags.ISS_PAUSED),
    inGame: has(state.Flags, StateFlags.ISS_GAME | StateFlags.ISS_REPLAY),
    multiplayer: has(state.Flags, StateFlags.ISS_MULTI),
    freeView: has(state.Flags, StateFlags.ISS_SHIFTU),
    freeViewButtonsHidden: has(state.Flags, StateFlags.ISS_SHIFTU_NO_OPT),
    view: VIEWS.at(state.InGameCam) ?? null,
    viewPlid: state.ViewPLID,
    players: state.NumP,
    connections: state.NumConns,
  })),

  [PacketType.ISP_ISM]: unpacking(IS_ISM, (host, packet) => ({
    type: 'host',
    requested: host.ReqI !== 0,
    name: textAt(packet, 8, 32),
  })),

  [PacketType.ISP_RST]: unpacking(IS_RST, (start, packet) => ({
    type: 'sessionStart',
    ...sessionFormat(textAt(packet, 8, 6), start.RaceLaps, start.QualMins),
    requested: start.ReqI !== 0,
    timing: (['none', 'standard', 'custom', 'none'] as const)[start.Timing >> 6] ?? 'none',
    checkpoints: start.Timing & 3,
    nodes: start.NumNodes,
    finishNode: start.Finish,
    splitNodes: [start.Split1, start.Split2, start.Split3].filter((node) => start.NumNodes && node !== UNUSED_SPLIT),
    ...(has(start.Flags, RaceFlags.HOSTF_MUST_PIT) && { mustPit: true }),
  })),

  [PacketType.ISP_CPP]: unpacking(IS_CPP, (camera) => ({
    type: 'camera',
    pose: fromWords(camera, Number.isFinite(camera.FOV) ? camera.FOV : 0),
    freeView: has(camera.Flags, StateFlags.ISS_SHIFTU),
    following: has(camera.Flags, StateFlags.ISS_SHIFTU_FOLLOW),
    overridden: has(camera.Flags, StateFlags.ISS_VIEW_OVERRIDE),
    view: VIEWS.at(camera.InGameCam) ?? null,
    viewPlid: camera.ViewPLID,
  })),

  [PacketType.ISP_RIP]: unpacking(IS_RIP, (replay, packet, { version }) => ({
    type: 'replay',
    afterSeek: replay.ReqI <= LAST_SEEK_REQUEST,
    failed: refusalOf(replay.Error) !== undefined,
    name: textAt(packet, 16, 64),
    multiplayer: Boolean(replay.MPR),
    paused: Boolean(replay.Paused),
    timeMs: replay.CTime * clockUnit(version),
    lengthMs: replay.TTime * clockUnit(version),
  })),

  [PacketType.ISP_BFN]: (packet) => BUTTON_NEWS[packet.readUInt8(3)],

  [PacketType.ISP_BTC]: unpacking(IS_BTC, (click) => ({
    type: 'buttonClicked',
    id: click.ClickID,
  })),

  [PacketType.ISP_BTT]: unpacking(IS_BTT, (entry, packet) => ({
    type: 'buttonTyped',
    id: entry.ClickID,
    text: textAt(packet, 8, 96),
  })),
};
