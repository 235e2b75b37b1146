import { TinyType } from 'node-insim/packets';
import { tiny } from '../encoder';
import { REQUEST } from '../requestIds';
import { asAnswer } from './format';
import type { RecordedEvent } from './recordedEvent';

// Offsets in IS_NCN, IS_CPR and IS_NPL.
const CONNECTION_NAME_AT = 28;
const NEW_NAME_AT = 4;
const PLAYER_NAME_AT = 8;
const NAME_BYTES = 24;
const PLAYER_UCID_AT = 4;

interface Player {
  ucid: number;
  ai: boolean;
  packet: Buffer;
}

/**
 * Who is in the game, kept as the packets of a resync. A new recording opens with them, so the game need not be
 * asked again just as a race starts.
 */
export class ResyncCache {
  #greeting: Buffer[] = [];
  readonly #latest = new Map<string, Buffer>();
  readonly #connections = new Map<number, Buffer>();
  readonly #players = new Map<number, Player>();
  /** The game announces a grid before the start that it belongs to. */
  #nextGrid: Buffer | undefined;

  onEvent({ event, records }: RecordedEvent): void {
    const [packet] = records;
    if (!packet) return;
    const answer = (): Buffer => asAnswer(packet, REQUEST.question);
    switch (event.type) {
      case 'connected':
        this.#greeting = records.map((record) => Buffer.from(record));
        return this.#latest.clear();
      case 'syncing':
        this.#connections.clear();
        return this.#players.clear();
      case 'time':
      case 'state':
      case 'replay':
        return void this.#latest.set(event.type, answer());
      case 'host':
        if (!event.requested) [this.#connections, this.#players].forEach((known) => known.clear());
        return void this.#latest.set(event.type, answer());
      case 'sessionStart':
        this.#nextGrid = undefined;
        return void this.#latest.set(event.type, answer());
      case 'grid':
        if (!event.requested) this.#nextGrid = Buffer.from(packet);
        return;
      case 'connection':
        return void this.#connections.set(event.ucid, answer());
      case 'connectionLeft':
        return void this.#connections.delete(event.ucid);
      case 'player':
        return void this.#players.set(event.plid, { ucid: event.ucid, ai: event.ai, packet: answer() });
      case 'playerLeft':
        return void this.#players.delete(event.plid);
      case 'playersCleared':
        return this.#players.clear();
      case 'renamed':
        return this.#rename(event.ucid, packet.subarray(NEW_NAME_AT, NEW_NAME_AT + NAME_BYTES));
      case 'driverSwap':
        return this.#swap(event.plid, event.toUcid);
    }
  }

  /** With `starting`, the old session is left out: the caller's next packet starts a new one. */
  opening(starting: boolean): Buffer[] {
    const known = [...this.#latest].filter(([type]) => !starting || (type !== 'sessionStart' && type !== 'time'));
    return [
      ...this.#greeting,
      tiny(TinyType.TINY_REPLY, REQUEST.syncing),
      ...known.map(([, packet]) => packet),
      ...this.#connections.values(),
      ...[...this.#players.values()].map(({ packet }) => packet),
      tiny(TinyType.TINY_REPLY, REQUEST.synced),
      ...(starting && this.#nextGrid ? [this.#nextGrid] : []),
    ];
  }

  #rename(ucid: number, name: Buffer): void {
    this.#connections.get(ucid)?.set(name, CONNECTION_NAME_AT);
    for (const player of this.#players.values()) {
      if (player.ucid === ucid && !player.ai) player.packet.set(name, PLAYER_NAME_AT);
    }
  }

  #swap(plid: number, ucid: number): void {
    const player = this.#players.get(plid);
    if (!player) return;
    player.packet[PLAYER_UCID_AT] = player.ucid = ucid;
    this.#connections
      .get(ucid)
      ?.copy(player.packet, PLAYER_NAME_AT, CONNECTION_NAME_AT, CONNECTION_NAME_AT + NAME_BYTES);
  }
}
