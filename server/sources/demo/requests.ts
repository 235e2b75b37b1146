// How the demo answers each packet that it is sent.
import { ButtonFunction, PacketType, SmallType, StateFlags, TinyType } from 'node-insim/packets';
import { tiny } from '../../lfs/encoder';
import { clockUnit } from '../../lfs/fields';
import { decodeText } from '../../lfs/text';
import type { Client } from './client';
import type { DemoGame } from './game';
import { nodeLapPacket, positionPackets } from './wire/carPackets';
import { resultPacket } from './wire/racePackets';
import {
  connectionPackets,
  gridPacket,
  hostPacket,
  playerPackets,
  replayPacket,
  startPacket,
  statePacket,
  timePacket,
  versionPacket,
} from './wire/sessionPackets';

const { ISS_SHIFTU_NO_OPT, ISS_SHOW_2D, ISS_MPSPEEDUP, ISS_SOUND_MUTE } = StateFlags;
const SWITCHES = ISS_SHIFTU_NO_OPT | ISS_SHOW_2D | ISS_MPSPEEDUP | ISS_SOUND_MUTE;
const RIP = { ok: 0, already: 1, wrongMode: 3, notReplay: 4, corrupted: 5, notFound: 6, beyondEnd: 8 };

function replayReply({ playback, paused, live }: DemoGame, client: Client, id: number, error: number): Buffer {
  const { tape, timeMs } = playback;
  const replay = live ? { name: '', timeMs: 0, lengthMs: 0 } : { name: tape.name, timeMs, lengthMs: tape.lengthMs };
  return replayPacket({ ...replay, paused, error }, client.version, id);
}

function resultTable({ playback: { results, tape } }: DemoGame, id: number): Buffer[] {
  const table = tape.name === 'race' ? results : [...results].sort((a, b) => (a.bestMs ?? 0) - (b.bestMs ?? 0));
  return table.map((result, index) => resultPacket({ ...result, place: index + 1, results: table.length }, id));
}

const ANSWERS: Record<number, (game: DemoGame, id: number, client: Client) => Buffer[]> = {
  [TinyType.TINY_VER]: (_, id, { version }) => [versionPacket(version, id)],
  [TinyType.TINY_PING]: (_, id) => [tiny(TinyType.TINY_REPLY, id)],
  [TinyType.TINY_SCP]: ({ camera }, id) => [camera.report(id)],
  [TinyType.TINY_SST]: ({ state }, id) => [statePacket(state, id)],
  [TinyType.TINY_GTM]: ({ timeMs }, id, { version }) => [timePacket(timeMs, version, id)],
  [TinyType.TINY_ISM]: (_, id) => [hostPacket(id)],
  [TinyType.TINY_NCN]: (_, id) => connectionPackets(id),
  [TinyType.TINY_NPL]: ({ playback }, id) => playerPackets(playback.entries, id),
  [TinyType.TINY_RES]: resultTable,
  [TinyType.TINY_NLP]: ({ playback }, id) => [nodeLapPacket(playback.entries, id)],
  [TinyType.TINY_MCI]: ({ playback }, id) => positionPackets(playback.entries, id),
  [TinyType.TINY_REO]: ({ playback }, id, { version }) => [gridPacket(playback.tape, version, id)],
  [TinyType.TINY_RST]: ({ playback }, id) => [startPacket(playback.tape, playback.drivers.length, id)],
  [TinyType.TINY_RIP]: (game, id, client) => [replayReply(game, client, id, RIP.ok)],
};

const BEATS: Record<number, keyof Client['beats']> = {
  [SmallType.SMALL_SSP]: 'motion',
  [SmallType.SMALL_SSG]: 'gauges',
  [SmallType.SMALL_NLI]: 'positions',
};

/** Carries out an IS_RIP, and gives its error code. */
function seek(game: DemoGame, client: Client, bytes: Buffer): number {
  if (bytes[79] !== 0) return RIP.corrupted;
  const name = decodeText(bytes.subarray(16)).toLowerCase();
  if (game.live) return name ? RIP.wrongMode : RIP.notReplay;
  const tape = name ? Object.values(game.meeting).find((other) => other.name === name) : game.playback.tape;
  if (!tape || (name && bytes[4] === 0)) return RIP.notFound;
  const toMs = bytes.readUInt32LE(8) * clockUnit(client.version);
  if (toMs > tape.lengthMs) return RIP.beyondEnd;
  const already = !name && toMs === Math.floor(game.timeMs);
  game.paused = bytes[5] !== 0;
  if (name) game.playback.load(tape);
  game.seek(toMs);
  return already ? RIP.already : RIP.ok;
}

type Handler = (game: DemoGame, client: Client, bytes: Buffer) => void;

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
    ({ timeMs }, { beats }, bytes) => {
      const beat = BEATS[bytes.readUInt8(3)];
      if (beat) beats[beat].start(timeMs, bytes.readUInt32LE(4));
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

export function obey(game: DemoGame, client: Client, bytes: Buffer): void {
  const [size, handle] = HANDLERS[bytes.readUInt8(1)] ?? [];
  if (size && bytes.length >= size) handle?.(game, client, bytes);
}
