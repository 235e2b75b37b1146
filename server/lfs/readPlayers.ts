// Packets about drivers and their cars: who is there, and how their race goes.
import { IS_CNL, IS_CPR, IS_FIN, IS_FLG, IS_LAP, IS_NCN, IS_NPL, IS_PEN } from 'node-insim/packets';
import { IS_PIT, IS_PLA, IS_PSF, IS_RES, IS_SPX, IS_TOC } from 'node-insim/packets';
import { ConfirmationFlags, PacketType, PlayerFlags, PlayerType } from 'node-insim/packets';
import type { Finish } from '../../shared/game/events';
import { PENALTY_REASONS } from '../../shared/game/terms';
import { carName, fuelPercent, penaltyOf, timeOrNone, tyreSet } from './fields';
import { textAt, unpacking, type Reader } from './reader';

/** IS_NPL's RIFlags, which node-insim does not read. */
const RACER_FLAGS_AT = 70;
const LATE_START = 0x01;
const UNMOVABLE = 0x30;
const NO_RESULT = 255;
const { CONF_PENALTY_DT, CONF_PENALTY_SG, CONF_DID_NOT_PIT, CONF_PENALTY_30, CONF_PENALTY_45 } = ConfirmationFlags;

const finish = (fields: IS_FIN | IS_RES): Finish => ({
  plid: fields.PLID,
  totalMs: fields.TTime,
  bestLapMs: timeOrNone(fields.BTime),
  laps: fields.LapsDone,
  stops: fields.NumStops,
  disqualified: (fields.Confirm & (CONF_PENALTY_DT | CONF_PENALTY_SG | CONF_DID_NOT_PIT)) !== 0,
  penaltyMs: (fields.Confirm & CONF_PENALTY_30 ? 30_000 : 0) + (fields.Confirm & CONF_PENALTY_45 ? 45_000 : 0),
});

export const playerReaders: Record<number, Reader> = {
  [PacketType.ISP_NCN]: unpacking(IS_NCN, ({ ReqI, UCID: ucid, Admin }, packet, { admins }) => {
    const nickname = textAt(packet, 28, 24);
    if (Admin) admins.set(ucid, nickname);
    else admins.delete(ucid);
    return { type: 'connection', requested: ReqI !== 0, ucid, userName: textAt(packet, 4, 24), nickname };
  }),

  [PacketType.ISP_CNL]: unpacking(IS_CNL, ({ UCID: ucid }, _packet, { admins }) => {
    admins.delete(ucid);
    return { type: 'connectionLeft', ucid };
  }),

  [PacketType.ISP_CPR]: unpacking(IS_CPR, ({ UCID }, packet) => ({
    type: 'renamed',
    ucid: UCID,
    nickname: textAt(packet, 4, 24),
  })),

  [PacketType.ISP_NPL]: unpacking(IS_NPL, (player, packet) => {
    const isJoinRequest = player.NumP === 0;
    if (isJoinRequest) return undefined;
    const racerFlags = packet.readUInt8(RACER_FLAGS_AT);
    return {
      type: 'player',
      requested: player.ReqI !== 0,
      plid: player.PLID,
      ucid: player.UCID,
      nickname: textAt(packet, 8, 24),
      car: carName(packet, 40),
      ai: (player.PType & PlayerType.AI) !== 0,
      inGarage: (player.Flags & PlayerFlags.PIF_INPITS) !== 0,
      lateStart: (racerFlags & LATE_START) !== 0,
      scenery: (racerFlags & UNMOVABLE) !== 0,
      tyres: tyreSet(packet, 60),
      fuel: fuelPercent(player.Fuel),
    };
  }),

  [PacketType.ISP_PLP]: (packet) => ({ type: 'garage', plid: packet.readUInt8(3) }),
  [PacketType.ISP_PLL]: (packet) => ({ type: 'playerLeft', plid: packet.readUInt8(3) }),
  [PacketType.ISP_CRS]: (packet) => ({ type: 'carReset', plid: packet.readUInt8(3) }),

  [PacketType.ISP_TOC]: unpacking(IS_TOC, (swap) => ({
    type: 'driverSwap',
    plid: swap.PLID,
    toUcid: swap.NewUCID,
  })),

  // Laps and splits are kept all session, and take less memory without a shared spread.
  [PacketType.ISP_LAP]: unpacking(IS_LAP, (lap) => ({
    type: 'lap',
    plid: lap.PLID,
    totalMs: lap.ETime,
    stops: lap.NumStops,
    penalty: penaltyOf(lap.Penalty),
    fuel: fuelPercent(lap.Fuel200, 2),
    lapMs: timeOrNone(lap.LTime),
    laps: lap.LapsDone,
  })),

  [PacketType.ISP_SPX]: unpacking(IS_SPX, (split) => ({
    type: 'split',
    plid: split.PLID,
    totalMs: split.ETime,
    stops: split.NumStops,
    penalty: penaltyOf(split.Penalty),
    fuel: fuelPercent(split.Fuel200, 2),
    split: split.Split,
    splitMs: timeOrNone(split.STime),
  })),

  [PacketType.ISP_PLA]: unpacking(IS_PLA, ({ PLID, Fact }) => ({
    type: 'pitLane',
    plid: PLID,
    entering: Boolean(Fact),
  })),

  [PacketType.ISP_PIT]: unpacking(IS_PIT, (stop, packet) => ({
    type: 'pitStop',
    plid: stop.PLID,
    laps: stop.LapsDone,
    stops: stop.NumStops,
    tyres: tyreSet(packet, 12),
    fuelAdded: fuelPercent(stop.FuelAdd),
  })),

  [PacketType.ISP_PSF]: unpacking(IS_PSF, ({ PLID, STime }) => ({ type: 'pitStopEnd', plid: PLID, stopMs: STime })),

  [PacketType.ISP_PEN]: unpacking(IS_PEN, (change) => ({
    type: 'penalty',
    plid: change.PLID,
    before: penaltyOf(change.OldPen),
    penalty: penaltyOf(change.NewPen),
    reason: PENALTY_REASONS[change.Reason] ?? 'unknown',
  })),

  [PacketType.ISP_FLG]: unpacking(IS_FLG, ({ PLID, Flag, OffOn }) => {
    const flag = ([undefined, 'blue', 'yellow'] as const)[Flag];
    return flag && { type: 'flag', plid: PLID, flag, on: OffOn !== 0 };
  }),

  [PacketType.ISP_FIN]: unpacking(IS_FIN, (fields) => ({ type: 'finish', ...finish(fields) })),

  [PacketType.ISP_RES]: unpacking(IS_RES, (result, packet) => ({
    type: 'result',
    ...finish(result),
    penaltyMs: result.PSeconds * 1000,
    requested: result.ReqI !== 0,
    userName: textAt(packet, 4, 24),
    nickname: textAt(packet, 28, 24),
    car: carName(packet, 60),
    position: result.ResultNum === NO_RESULT ? null : result.ResultNum + 1,
  })),
};
