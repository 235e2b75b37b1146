import { ButtonFunction, PacketType } from 'node-insim/packets';
import type { Game } from '../game';
import { FORWARDED_REQUEST } from '../requestIds';
import type { RelayClient } from './client';
import { toInSim, toRelay } from './protocol';

const BUTTON_IDS = 240;
const EVERYONE = 255;
const UCID_IN_BUTTON = 3;
const ID_IN_BUTTON = 4;

interface DrawnButton {
  client: RelayClient;
  /** The client's own ClickID. */
  id: number;
  /** The connections that it is shown to, each with the client's ReqI for it. */
  ucids: Map<number, number>;
}

/**
 * Admins' buttons share the game's 240 ids with each other and with Gantry's panel. A button keeps its id if that is
 * free, and gets another if not. A client can delete, and gets clicks from, only its own.
 */
export class ButtonRouter {
  /** By the id that the game knows. */
  readonly #drawn = new Map<number, DrawnButton>();

  constructor(private readonly game: Pick<Game, 'forward' | 'buttonIds'>) {}

  /** False if no id is free. */
  draw(client: RelayClient, packet: Buffer): boolean {
    const id = packet.readUInt8(ID_IN_BUTTON);
    const gameId = this.#of(client).find(([, drawn]) => drawn.id === id)?.[0] ?? this.#freeId(id);
    if (gameId === undefined) return false;
    const ucids = this.#drawn.get(gameId)?.ucids ?? new Map<number, number>();
    this.#drawn.set(gameId, { client, id, ucids: ucids.set(packet.readUInt8(UCID_IN_BUTTON), packet.readUInt8(2)) });
    const bytes = toInSim(packet);
    bytes[2] = FORWARDED_REQUEST.button;
    bytes[ID_IN_BUTTON] = gameId;
    this.game.forward(bytes);
    return true;
  }

  /** Takes an IS_BFN. */
  erase(client: RelayClient, packet: Buffer): void {
    const [action, ucid = 0, firstId = 0, lastId = 0] = packet.subarray(3);
    const all = action === ButtonFunction.BFN_CLEAR;
    if (!all && action !== ButtonFunction.BFN_DEL_BTN) return;
    for (const [gameId, drawn] of this.#of(client)) {
      if (all || (drawn.id >= firstId && drawn.id <= Math.max(firstId, lastId))) this.#delete(gameId, drawn, ucid);
    }
  }

  /** Takes an IS_BTC or IS_BTT. */
  clicked(packet: Buffer): void {
    const drawn = this.#drawn.get(packet[ID_IN_BUTTON] ?? -1);
    if (!drawn) return;
    const bytes = toRelay(packet);
    bytes[2] = drawn.ucids.get(packet.readUInt8(UCID_IN_BUTTON)) ?? drawn.ucids.get(EVERYONE) ?? 0;
    bytes[ID_IN_BUTTON] = drawn.id;
    drawn.client.send(bytes);
  }

  forget(client: RelayClient): void {
    for (const [gameId, drawn] of this.#of(client))
      [...drawn.ucids.keys()].forEach((ucid) => this.#delete(gameId, drawn, ucid));
  }

  #delete(gameId: number, { ucids }: DrawnButton, ucid: number): void {
    this.game.forward(Buffer.from([2, PacketType.ISP_BFN, 0, ButtonFunction.BFN_DEL_BTN, ucid, gameId, 0, 0]));
    ucids.delete(ucid);
    if (ucid === EVERYONE || ucids.size === 0) this.#drawn.delete(gameId);
  }

  /** A client's buttons, less any whose id Gantry's panel has taken over. */
  #of(client: RelayClient): [number, DrawnButton][] {
    this.game.buttonIds.forEach((gameId) => this.#drawn.delete(gameId));
    return [...this.#drawn].filter(([, drawn]) => drawn.client === client);
  }

  #freeId(wanted: number): number | undefined {
    const fromTheTop = Array.from({ length: BUTTON_IDS }, (_, index) => BUTTON_IDS - 1 - index);
    return [wanted, ...fromTheTop].find(
      (id) => id < BUTTON_IDS && !this.#drawn.has(id) && !this.game.buttonIds.has(id),
    );
  }
}
