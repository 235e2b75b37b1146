// The packets that describe the game, the session and who is in it.
import { PacketType, PlayerFlags, SmallType } from 'node-insim/packets';
import type { InSimVersion } from '../../../../shared/game/terms';
import { clockUnit } from '../../fields';
import type { DriverSample } from './carPackets';
import { packet } from './writer';
import type { ScenarioDriver, ScenarioSession } from '../scenario';

const HOST_NAME = '^7Gantry Demo Cup';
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

export function startPacket({ name, track, format }: ScenarioSession, players: number, requestId: number): Buffer {
  const { code, nodes, finishNode, splitNodes } = track;
  const length = name === 'race' ? [format.raceLaps, 0] : [0, format.qualifyingMinutes];
  const out = packet(PacketType.ISP_RST, 28, requestId).byte(0, ...length, players);
  out.byte(STANDARD_TIMING | splitNodes.length).text(code, 6);
  out.byte(0, 0).word(MUST_PIT | SHOW_FUEL | CAN_REFUEL, nodes.length, finishNode);
  return out.word(...[0, 1, 2].map((split) => splitNodes[split] ?? UNUSED_SPLIT)).bytes;
}

export const gridPacket = ({ grid }: ScenarioSession, version: InSimVersion, requestId: number): Buffer =>
  packet(PacketType.ISP_REO, version === 10 ? 52 : 44, requestId).byte(grid.length, ...grid.map(({ plid }) => plid))
    .bytes;

export function connectionPackets({ grid }: ScenarioSession, requestId: number): Buffer[] {
  const connection = ({
    ucid,
    userName,
    nickname,
    admin,
  }: Omit<ScenarioDriver, 'plid' | 'number' | 'model'>): Buffer => {
    const out = packet(PacketType.ISP_NCN, 56, requestId).byte(ucid).text(userName, 24).nickname(nickname);
    return out.byte(admin ? 1 : 0, grid.length + 1, REMOTE).bytes;
  };
  return [{ ucid: 0, userName: '', nickname: 'host', admin: true }, ...grid]
    .sort((a, b) => a.ucid - b.ucid)
    .map(connection);
}

export const playerPackets = (cars: DriverSample[], requestId: number): Buffer[] =>
  cars.map(({ driver, car }, index) => {
    const out = packet(PacketType.ISP_NPL, 76, requestId).byte(driver.plid, driver.ucid, REMOTE);
    out.word(car ? 0 : PlayerFlags.PIF_INPITS).nickname(driver.nickname);
    out.text(String(driver.number), 8).text(driver.model.code, 4).text('DEFAULT', 16);
    out.byte(MEDIUM, MEDIUM, MEDIUM, MEDIUM).int(0, 0);
    return out.byte(0, index + 1, 0, car?.fuel ?? 0).bytes;
  });
