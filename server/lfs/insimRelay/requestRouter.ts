import { PacketType, TinyType } from 'node-insim/packets';
import { tiny } from '../encoder';
import { FORWARDED_REQUEST } from '../requestIds';
import type { RelayClient } from './client';
import { toRelay } from './protocol';

/** Few, so that Gantry's own requests never wait behind many. */
const AT_ONCE = 8;
const TIMEOUT_MS = 2000;
const MAX_WAITING_EACH = 64;

interface ClientRequest {
  client: RelayClient;
  requestId: number;
  type: TinyType;
}

/**
 * Forwards clients' requests under ids of its own, and routes each answer back to its client. An answer can
 * be any number of packets, so a ping follows each request to mark its end.
 */
export class RequestRouter {
  #waiting: ClientRequest[] = [];
  readonly #asked = new Map<number, ClientRequest>();
  /** The time-out of each that has not been answered to its end. */
  readonly #open = new Map<number, NodeJS.Timeout>();
  #lastId: number = FORWARDED_REQUEST.last;

  constructor(private readonly forward: (packet: Buffer) => void) {}

  hasRoomFor(client: RelayClient): boolean {
    return this.#waiting.filter((request) => request.client === client).length < MAX_WAITING_EACH;
  }

  ask(client: RelayClient, requestId: number, type: TinyType): void {
    this.#waiting.push({ client, requestId, type });
    this.#askMore();
  }

  answer(packet: Buffer): void {
    const id = packet.readUInt8(2);
    const request = this.#asked.get(id);
    const isEnd = packet[1] === PacketType.ISP_TINY && packet[3] === TinyType.TINY_REPLY;
    const bytes = toRelay(packet);
    if (request && bytes.length > 0 && (!isEnd || request.type === TinyType.TINY_PING)) {
      bytes[2] = request.requestId;
      request.client.send(bytes);
    }
    if (isEnd) this.#finish(id);
  }

  forget(client: RelayClient): void {
    this.#waiting = this.#waiting.filter((request) => request.client !== client);
    for (const [id, request] of this.#asked) if (request.client === client) this.#asked.delete(id);
  }

  #finish(id: number): void {
    clearTimeout(this.#open.get(id));
    this.#open.delete(id);
    this.#askMore();
  }

  /** Ids are used in rotation, so an answer that comes after its time-out still finds its client. */
  #askMore(): void {
    while (this.#open.size < AT_ONCE) {
      const request = this.#waiting.shift();
      if (!request) return;
      do this.#lastId = this.#lastId === FORWARDED_REQUEST.last ? FORWARDED_REQUEST.first : this.#lastId + 1;
      while (this.#open.has(this.#lastId));
      const id = this.#lastId;
      this.#asked.set(id, request);
      this.#open.set(id, setTimeout(() => this.#finish(id), TIMEOUT_MS).unref());
      if (request.type !== TinyType.TINY_PING) this.forward(tiny(request.type, id));
      this.forward(tiny(TinyType.TINY_PING, id));
    }
  }
}
