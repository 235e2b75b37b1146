import { PacketType, TinyType } from 'node-insim/packets';
import { tiny } from '../encoder';
import { GUEST_REQUEST } from '../requestIds';
import type { Guest } from './guest';
import { toRelay } from './protocol';

/** Few, so that Gantry's own requests never wait behind many. */
const AT_ONCE = 8;
const PATIENCE_MS = 2000;
const MAX_WAITING_EACH = 64;

interface Question {
  guest: Guest;
  requestId: number;
  type: TinyType;
}

/**
 * Puts clients' requests to the game under ids of their own, and hands each answer to the one who asked. An answer can
 * be any number of packets, so a ping follows each request to mark its end.
 */
export class Questions {
  #waiting: Question[] = [];
  readonly #asked = new Map<number, Question>();
  /** The time-out of each that has not been answered to its end. */
  readonly #open = new Map<number, NodeJS.Timeout>();
  #lastId: number = GUEST_REQUEST.last;

  constructor(private readonly forward: (packet: Buffer) => void) {}

  hasRoomFor(guest: Guest): boolean {
    return this.#waiting.filter((question) => question.guest === guest).length < MAX_WAITING_EACH;
  }

  ask(guest: Guest, requestId: number, type: TinyType): void {
    this.#waiting.push({ guest, requestId, type });
    this.#askMore();
  }

  answer(packet: Buffer): void {
    const id = packet.readUInt8(2);
    const question = this.#asked.get(id);
    const isEnd = packet[1] === PacketType.ISP_TINY && packet[3] === TinyType.TINY_REPLY;
    const bytes = toRelay(packet);
    if (question && bytes.length > 0 && (!isEnd || question.type === TinyType.TINY_PING)) {
      bytes[2] = question.requestId;
      question.guest.send(bytes);
    }
    if (isEnd) this.#finish(id);
  }

  forget(guest: Guest): void {
    this.#waiting = this.#waiting.filter((question) => question.guest !== guest);
    for (const [id, question] of this.#asked) if (question.guest === guest) this.#asked.delete(id);
  }

  #finish(id: number): void {
    clearTimeout(this.#open.get(id));
    this.#open.delete(id);
    this.#askMore();
  }

  /** Ids go round in turn, so an answer that comes after its time-out still finds its client. */
  #askMore(): void {
    while (this.#open.size < AT_ONCE) {
      const question = this.#waiting.shift();
      if (!question) return;
      do this.#lastId = this.#lastId === GUEST_REQUEST.last ? GUEST_REQUEST.first : this.#lastId + 1;
      while (this.#open.has(this.#lastId));
      const id = this.#lastId;
      this.#asked.set(id, question);
      this.#open.set(id, setTimeout(() => this.#finish(id), PATIENCE_MS).unref());
      if (question.type !== TinyType.TINY_PING) this.forward(tiny(question.type, id));
      this.forward(tiny(TinyType.TINY_PING, id));
    }
  }
}
