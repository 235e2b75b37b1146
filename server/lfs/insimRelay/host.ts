import { PacketType, TinyType } from 'node-insim/packets';
import type { Game } from '../game';
import { textAt } from '../reader';
import { startsSet } from '../readPositions';
import { FORWARDED_REQUEST } from '../requestIds';
import { decodeText, encodeText } from '../text';
import { ButtonRouter } from './buttonRouter';
import type { RelayClient } from './client';
import { toInSim, toRelay } from './protocol';
import { RequestRouter } from './requestRouter';
import { mayReceive } from './rights';

export interface ListedHost {
  host: RelayHost;
  name: string;
  /** If empty, nobody can be admin. */
  adminPassword: string;
}

/** For comparing names: the host list cuts them to 31 bytes. */
export const nameKey = (name: string): string => decodeText(encodeText(name, 31)).trim().toLowerCase();

/** One game that the InSim Relay serves. Make it before the game connects. */
export class RelayHost {
  /** The name of the server that the game is on; empty in single player. */
  serverName = '';
  readonly clients = new Set<RelayClient>();
  readonly requests: RequestRouter;
  readonly #buttons: ButtonRouter;
  #version: Buffer | undefined;

  constructor(readonly game: Game) {
    this.requests = new RequestRouter((packet) => game.forward(packet));
    this.#buttons = new ButtonRouter(game);
    game.packets.on((packet) => this.#onPacket(packet));
    game.forwardedAnswers.on((packet) =>
      packet[2] === FORWARDED_REQUEST.button ? this.#buttons.clicked(packet) : this.requests.answer(packet),
    );
    game.on('host', ({ name }) => (this.serverName = name.trim()));
    game.leaving.on(() => this.#dropAll());
    game.on('disconnected', () => {
      this.#dropAll();
      this.serverName = '';
    });
  }

  /** `DEMO`, `S1`, `S2` or `S3`. */
  get product(): string {
    return this.#version ? textAt(this.#version, 12, 6) : '';
  }

  sendVersion(client: RelayClient, requestId: number): void {
    if (this.#version) client.send(toRelay(this.#version).fill(requestId, 2, 3));
  }

  /** Takes a packet that the client's role allows. False if it could not be carried out. */
  handleRequest(client: RelayClient, packet: Buffer): boolean {
    const requestId = packet.readUInt8(2);
    const isTiny = packet[1] === PacketType.ISP_TINY;
    if (packet[1] === PacketType.ISP_BTN) return this.#buttons.draw(client, packet);
    if (packet[1] === PacketType.ISP_BFN) this.#buttons.erase(client, packet);
    else if (isTiny && packet[3] === TinyType.TINY_VER) this.sendVersion(client, requestId);
    else if (isTiny && packet[3] !== TinyType.TINY_VTC) this.requests.ask(client, requestId, packet.readUInt8(3));
    else this.game.forward(toInSim(packet).fill(0, 2, 3));
    return true;
  }

  remove(client: RelayClient): void {
    if (!this.clients.delete(client)) return;
    client.forgetSet();
    this.requests.forget(client);
    this.#buttons.forget(client);
  }

  /** The protocol cannot report missed packets, but a client that reconnects asks for everything. */
  #dropAll(): void {
    for (const client of this.clients) {
      this.remove(client);
      client.drop();
    }
  }

  #onPacket(packet: Buffer): void {
    if (packet[1] === PacketType.ISP_VER) return void (this.#version = Buffer.from(packet));
    // Any other ReqI marks an answer to Gantry itself.
    if (packet[2] !== 0 || this.clients.size === 0) return;
    const bytes = toRelay(packet);
    for (const client of this.clients) {
      if (packet[1] === PacketType.ISP_MCI) client.sendPositions(bytes, startsSet(packet));
      else if (mayReceive(client.role, packet)) client.send(bytes);
    }
  }
}
