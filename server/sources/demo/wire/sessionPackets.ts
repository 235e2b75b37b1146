// The packets that describe the game, the session and who is in it.
import { PacketType, PlayerFlags, SmallType } from 'node-insim/packets';
import type { InSimVersion } from '../../../../shared/game/terms';
import { clockUnit } from '../../../lfs/fields';
import { DEMO_CIRCUIT } from '../circuit';
import { DRIVERS, type Driver } from '../field';
import { FORMAT } from '../sim/car';
import type { Tape } from '../sim/tape';
import type { Entry } from './carPackets';
import { packet } from './packet';

const HOST_NAME = '^7Gantry Demo Cup';
const CONNECTIONS = DRIVERS.length + 1;
const REMOTE = 4;
const MEDIUM = 2;
const STANDARD_TIMING = 0x40;
const UNUSED_SPLIT = 65535;
const MUST_PIT = 64;
const SHOW_FUEL = 0x400;
const CAN_REFUEL = 0x800;

export const versionPacket = (version: InSimVersion, requestId: number): Buffer =>
  packet(PacketType.ISP_VER, 20, requestId).byte(0).text('Demo', 8).text('S3', 6).byte(version).bytes;

export const timePacket = (timeMs: number, version: InSimVersion, requestId: number): Buffer =>
  packet(PacketType.ISP_SMALL, 8, requestId)
    .byte(SmallType.SMALL_RTP)
    .int(Math.floor(timeMs / clockUnit(version))).bytes;

export const hostPacket = (requestId: number): Buffer =>
  packet(PacketType.ISP_ISM, 40, requestId).byte(0).int(0).text(HOST_NAME, 32).bytes;

export interface State {
  tape: Tape;
  speed: number;
  flags: number;
  view: number;
  viewPlid: number;
  players: number;
  finished: number;
}

export function statePacket(state: State, requestId: number): Buffer {
  const out = packet(PacketType.ISP_STA, 28, requestId).byte(0).float(state.speed).word(state.flags);
  out.byte(state.view, state.viewPlid, state.players, CONNECTIONS, state.finished, state.tape.name === 'race' ? 1 : 2);
  return out.byte(FORMAT.qualifyingMinutes, FORMAT.raceLaps, 0, 1).text(DEMO_CIRCUIT.code, 6).bytes;
}

export function startPacket(tape: Tape, players: number, requestId: number): Buffer {
  const { code, nodes, finishNode, splitNodes } = DEMO_CIRCUIT;
  const format = tape.name === 'race' ? [FORMAT.raceLaps, 0] : [0, FORMAT.qualifyingMinutes];
  const out = packet(PacketType.ISP_RST, 28, requestId).byte(0, ...format, players);
  out.byte(STANDARD_TIMING | splitNodes.length).text(code, 6);
  out.byte(0, 0).word(MUST_PIT | SHOW_FUEL | CAN_REFUEL, nodes.length, finishNode);
  return out.word(...[0, 1, 2].map((split) => splitNodes[split] ?? UNUSED_SPLIT)).bytes;
}

export const gridPacket = ({ grid }: Tape, version: InSimVersion, requestId: number): Buffer =>
  packet(PacketType.ISP_REO, version === 10 ? 52 : 44, requestId).byte(grid.length, ...grid.map(({ plid }) => plid))
    .bytes;

export function connectionPackets(requestId: number): Buffer[] {
  const connection = ({ ucid, userName, nickname }: Pick<Driver, 'ucid' | 'userName' | 'nickname'>): Buffer => {
    const out = packet(PacketType.ISP_NCN, 56, requestId).byte(ucid).text(userName, 24).text(nickname, 24);
    return out.byte(ucid === 0 ? 1 : 0, CONNECTIONS, REMOTE).bytes;
  };
  return [{ ucid: 0, userName: '', nickname: Buffer.from('host') }, ...DRIVERS].map(connection);
}

export const playerPackets = (entries: Entry[], requestId: number): Buffer[] =>
  entries.map(({ driver, car }, index) => {
    const out = packet(PacketType.ISP_NPL, 76, requestId).byte(driver.plid, driver.ucid, REMOTE);
    out.word(car ? 0 : PlayerFlags.PIF_INPITS).text(driver.nickname, 24);
    out.text(String(driver.number), 8).text(driver.model.code, 4).text('DEFAULT', 16);
    out.byte(MEDIUM, MEDIUM, MEDIUM, MEDIUM).int(0, 0);
    return out.byte(0, index + 1, 0, car?.fuel ?? 0).bytes;
  });

export interface ReplayReport {
  error: number;
  name: string;
  paused: boolean;
  timeMs: number;
  lengthMs: number;
}

export function replayPacket(replay: ReplayReport, version: InSimVersion, requestId: number): Buffer {
  const out = packet(PacketType.ISP_RIP, 80, requestId).byte(
    replay.error,
    replay.name ? 1 : 0,
    Number(replay.paused),
    0,
    0,
  );
  const unit = clockUnit(version);
  return out.int(Math.floor(replay.timeMs / unit), Math.floor(replay.lengthMs / unit)).text(replay.name, 64).bytes;
}
