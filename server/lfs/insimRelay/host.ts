import { PacketType, TinyType } from 'node-insim/packets';
import type { Game } from '../game';
import { textAt } from '../reader';
import { startsSet } from '../readPositions';
import { GUEST_REQUEST } from '../requestIds';
import { Buttons } from './buttons';
import type { Guest } from './guest';
import { toInSim, toRelay } from './protocol';
import { Questions } from './questions';
import { mayHear } from './rights';

/** One game as the relay offers it. Make it before the game connects. */
export class Host {
  /** The name of the server that the game is on; empty in single player. */
  serverName = '';
  readonly guests = new Set<Guest>();
  readonly questions: Questions;
  readonly #buttons: Buttons;
  #version: Buffer | undefined;

  constructor(readonly game: Game) {
    this.questions = new Questions((packet) => game.forward(packet));
    this.#buttons = new Buttons(game);
    game.packets.on((packet) => this.#hear(packet));
    game.guestPackets.on((packet) =>
      packet[2] === GUEST_REQUEST.button ? this.#buttons.clicked(packet) : this.questions.answer(packet),
    );
    game.on('host', ({ name }) => (this.serverName = name.trim()));
    game.leaving.on(() => this.#dismissAll());
    game.on('disconnected', () => {
      this.#dismissAll();
      this.serverName = '';
    });
  }

  /** `DEMO`, `S1`, `S2` or `S3`. */
  get product(): string {
    return this.#version ? textAt(this.#version, 12, 6) : '';
  }

  sendVersion(guest: Guest, requestId: number): void {
    if (this.#version) guest.send(toRelay(this.#version).fill(requestId, 2, 3));
  }

  /** Takes a packet that the client's role allows. False if it could not be carried out. */
  obey(guest: Guest, packet: Buffer): boolean {
    const requestId = packet.readUInt8(2);
    const isTiny = packet[1] === PacketType.ISP_TINY;
    if (packet[1] === PacketType.ISP_BTN) return this.#buttons.draw(guest, packet);
    if (packet[1] === PacketType.ISP_BFN) this.#buttons.erase(guest, packet);
    else if (isTiny && packet[3] === TinyType.TINY_VER) this.sendVersion(guest, requestId);
    else if (isTiny && packet[3] !== TinyType.TINY_VTC) this.questions.ask(guest, requestId, packet.readUInt8(3));
    else this.game.forward(toInSim(packet).fill(0, 2, 3));
    return true;
  }

  dismiss(guest: Guest): void {
    if (!this.guests.delete(guest)) return;
    guest.forgetSet();
    this.questions.forget(guest);
    this.#buttons.forget(guest);
  }

  /** The protocol cannot say that news was missed. A client that connects again asks for everything. */
  #dismissAll(): void {
    for (const guest of this.guests) {
      this.dismiss(guest);
      guest.drop();
    }
  }

  #hear(packet: Buffer): void {
    if (packet[1] === PacketType.ISP_VER) return void (this.#version = Buffer.from(packet));
    // Any other ReqI marks an answer to Gantry itself.
    if (packet[2] !== 0 || this.guests.size === 0) return;
    const bytes = toRelay(packet);
    for (const guest of this.guests) {
      if (packet[1] === PacketType.ISP_MCI) guest.sendPositions(bytes, startsSet(packet));
      else if (mayHear(guest.role, packet)) guest.send(bytes);
    }
  }
}
