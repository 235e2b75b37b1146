import { PacketType } from 'node-insim/packets';
import type { GameEvent } from '../../shared/game/events';
import type { InSimVersion } from '../../shared/game/terms';
import type { ReadContext, Reader } from './reader';
import { incidentReaders } from './readIncidents';
import { messageReaders } from './readMessages';
import { playerReaders } from './readPlayers';
import { PositionReader } from './readPositions';
import { sessionReaders } from './readSession';
import { NOTE_TYPE, readNote } from './recording/notes';

const { ISP_MCI } = PacketType;
const READERS: Record<number, Reader> = {
  ...sessionReaders,
  ...playerReaders,
  ...incidentReaders,
  ...messageReaders,
  [NOTE_TYPE]: readNote,
};

/** Turns one game's packets into events. It has no socket, so a recording goes through it just as well. */
export class Decoder {
  readonly #context: ReadContext;
  readonly #positions = new PositionReader();

  /** `intervalMs` is the position interval that the game was asked for. */
  constructor(intervalMs: number, version: InSimVersion = 10) {
    this.#context = { version, nowMs: 0, intervalMs, admins: new Map() };
  }

  get version(): InSimVersion {
    return this.#context.version;
  }

  /** Never throws: a packet that is unknown or too short gives nothing. */
  decode(packet: Buffer): GameEvent | undefined {
    if (packet.length < 4 || packet.length % 4 !== 0) return undefined;
    if (packet[1] === ISP_MCI) return this.#positions.read(packet);
    const event = READERS[packet.readUInt8(1)]?.(packet, this.#context);
    if (event?.type === 'connected') this.#context.version = event.version;
    if (event?.type === 'time') this.#context.nowMs = event.timeMs;
    if (event?.type === 'host' && !event.requested) this.#context.admins.clear();
    if (event?.type === 'sessionStart' && !event.requested) this.#context.nowMs = 0;
    return event;
  }
}
