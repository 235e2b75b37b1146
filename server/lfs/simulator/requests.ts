// How the simulated game answers each packet that it is sent.
import { ButtonFunction, PacketType, ReplayOptions, SmallType, StateFlags, TinyType } from 'node-insim/packets';
import { tiny } from '../encoder';
import { clockUnit } from '../fields';
import { decodeText } from '../text';
import type { SimulatedCamera } from './camera';
import type { Client } from './client';
import { positionPackets } from './packets/carPackets';
import { resultPacket } from './packets/racePackets';
import {
  connectionPackets,
  gridPacket,
  hostPacket,
  playerPackets,
  startPacket,
  timePacket,
  versionPacket,
} from './packets/sessionPackets';
import { packet } from './packets/writer';
import type { SessionPlayback } from './playback';
import type { Scenario } from './scenario';
import type { SimulatedScreen } from './screen';

/** The parts of the game that requests read and change. */
interface Target {
  readonly scenario: Scenario;
  readonly playback: SessionPlayback;
  readonly camera: SimulatedCamera;
  readonly screen: SimulatedScreen;
  readonly flags: number;
  readonly speed: number;
  readonly timeMs: number;
  readonly live: boolean;
  paused: boolean;
  switches: number;
  seek(toMs: number): void;
  press(key: string): void;
  type(line: string): void;
}

const { ISS_SHIFTU_NO_OPT, ISS_SHOW_2D, ISS_MPSPEEDUP, ISS_SOUND_MUTE } = StateFlags;
const SWITCHES = ISS_SHIFTU_NO_OPT | ISS_SHOW_2D | ISS_MPSPEEDUP | ISS_SOUND_MUTE;
const LONGEST_SEARCH_MS = 60_000;
const RIP = { ok: 0, already: 1, wrongMode: 3, notReplay: 4, corrupted: 5, notFound: 6, beyondEnd: 8 };

export function statePacket({ playback, camera, speed, flags }: Target, id: number): Buffer {
  const { name, grid, format, track } = playback.session;
  const out = packet(PacketType.ISP_STA, 28, id).byte(0).float(speed).word(flags).byte(camera.view, camera.viewPlid);
  out.byte(playback.drivers.length, grid.length + 1, playback.results.length, name === 'race' ? 1 : 2);
  return out.byte(format.qualifyingMinutes, format.raceLaps, 0, 1).text(track.code, 6).bytes;
}

function replayReply({ playback, paused, live }: Target, { version }: Client, id: number, error: number): Buffer {
  const out = packet(PacketType.ISP_RIP, 80, id).byte(error, Number(!live), Number(paused), 0, 0);
  if (live) return out.bytes;
  const { session, timeMs } = playback;
  const unit = clockUnit(version);
  return out.int(Math.floor(timeMs / unit), Math.floor(session.lengthMs / unit)).text(session.name, 64).bytes;
}

function resultTable({ playback: { results, session } }: Target, id: number): Buffer[] {
  const table = session.name === 'race' ? results : [...results].sort((a, b) => (a.bestMs ?? 0) - (b.bestMs ?? 0));
  return table.map((result, index) => resultPacket({ ...result, place: index + 1, results: table.length }, id));
}

const ANSWERS: Record<number, (game: Target, id: number, client: Client) => Buffer[]> = {
  [TinyType.TINY_VER]: (_, id, { version }) => [versionPacket(version, id)],
  [TinyType.TINY_PING]: (_, id) => [tiny(TinyType.TINY_REPLY, id)],
  [TinyType.TINY_SCP]: ({ camera }, id) => [camera.report(id)],
  [TinyType.TINY_SST]: (game, id) => [statePacket(game, id)],
  [TinyType.TINY_GTM]: ({ timeMs }, id, { version }) => [timePacket(timeMs, version, id)],
  [TinyType.TINY_ISM]: (_, id) => [hostPacket(id)],
  [TinyType.TINY_NCN]: ({ playback }, id) => connectionPackets(playback.session, id),
  [TinyType.TINY_NPL]: ({ playback }, id) => playerPackets(playback.cars, id),
  [TinyType.TINY_RES]: resultTable,
  [TinyType.TINY_MCI]: ({ playback }, id) => positionPackets(playback.cars, id),
  [TinyType.TINY_REO]: ({ playback }, id, { version }) => [gridPacket(playback.session, version, id)],
  [TinyType.TINY_RST]: ({ playback }, id) => [startPacket(playback.session, playback.drivers.length, id)],
  [TinyType.TINY_RIP]: (game, id, client) => [replayReply(game, client, id, RIP.ok)],
};

const INTERVALS: Record<number, keyof Client['intervals']> = {
  [SmallType.SMALL_SSP]: 'motion',
  [SmallType.SMALL_SSG]: 'gauges',
};

/** Carries out an IS_RIP, and gives its error code. */
function seek(game: Target, client: Client, bytes: Buffer): number {
  if (bytes[79] !== 0) return RIP.corrupted;
  const name = decodeText(bytes.subarray(16)).toLowerCase();
  if (game.live) return name ? RIP.wrongMode : RIP.notReplay;
  const { qualifying, race } = game.scenario;
  const session = name ? [qualifying, race].find((other) => other?.name === name) : game.playback.session;
  if (!session || (name && bytes[4] === 0)) return RIP.notFound;
  const toMs = bytes.readUInt32LE(8) * clockUnit(client.version);
  if (toMs > session.lengthMs) return RIP.beyondEnd;
  const already = !name && toMs === Math.floor(game.timeMs);
  game.paused = bytes[5] !== 0;
  if (name) game.playback.load(session);
  // A full-physics search sends positions on its way. The demo does that only ahead, and not far.
  const searched = toMs - game.timeMs <= LONGEST_SEARCH_MS && bytes.readUInt8(6) & ReplayOptions.RIPOPT_FULL_PHYS;
  if (searched) game.playback.playTo(toMs);
  game.seek(toMs);
  return already ? RIP.already : RIP.ok;
}

type Handler = (game: Target, client: Client, bytes: Buffer) => void;

/** Each with the least size of its packet. */
const HANDLERS: Record<number, [number, Handler]> = {
  [PacketType.ISP_TINY]: [
    4,
    (game, client, bytes) => {
      const id = bytes.readUInt8(2);
      const request = bytes.readUInt8(3);
      if (request === Number(TinyType.TINY_CLOSE)) client.peer.close();
      else if (id !== 0) client.peer.send(ANSWERS[request]?.(game, id, client) ?? []);
    },
  ],
  [PacketType.ISP_SMALL]: [
    8,
    ({ timeMs }, { intervals }, bytes) => {
      const stream = INTERVALS[bytes.readUInt8(3)];
      if (stream) intervals[stream].start(timeMs, bytes.readUInt32LE(4));
    },
  ],
  [PacketType.ISP_SCC]: [8, ({ camera }, _, bytes) => camera.choose(bytes.readUInt8(4), bytes.readUInt8(5))],
  [PacketType.ISP_CPP]: [32, ({ camera }, _, bytes) => camera.place(bytes)],
  [PacketType.ISP_SFP]: [
    8,
    (game, _, bytes) => {
      const flag = bytes.readUInt16LE(4) & SWITCHES;
      game.switches = bytes[6] ? game.switches | flag : game.switches & ~flag;
    },
  ],
  [PacketType.ISP_SCH]: [8, (game, _, bytes) => bytes[5] === 0 && game.press(bytes.toString('latin1', 4, 5))],
  [PacketType.ISP_MST]: [68, (game, _, bytes) => game.type(decodeText(bytes.subarray(4)))],
  [PacketType.ISP_MSL]: [132, ({ screen }, _, bytes) => screen.note('messages', decodeText(bytes.subarray(4)))],
  [PacketType.ISP_BTN]: [12, ({ screen }, client, bytes) => screen.draw(client, bytes)],
  [PacketType.ISP_BFN]: [
    8,
    ({ screen }, client, bytes) => {
      const action = bytes.readUInt8(3);
      const firstId = bytes.readUInt8(5);
      if (action === Number(ButtonFunction.BFN_CLEAR)) screen.erase(client);
      if (action === Number(ButtonFunction.BFN_DEL_BTN))
        screen.erase(client, firstId, Math.max(firstId, bytes.readUInt8(6)));
    },
  ],
  [PacketType.ISP_RIP]: [
    80,
    (game, client, bytes) => {
      const error = seek(game, client, bytes);
      client.peer.send([replayReply(game, client, bytes.readUInt8(2), error)]);
    },
  ],
};

export function handleRequest(game: Target, client: Client, bytes: Buffer): void {
  const [size, handle] = HANDLERS[bytes.readUInt8(1)] ?? [];
  if (size && bytes.length >= size) handle?.(game, client, bytes);
}
