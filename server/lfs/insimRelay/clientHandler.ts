import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { PacketType, TinyType } from 'node-insim/packets';
import { RateLimit } from '../../../shared/rateLimit';
import { isKeepAlive } from '../connection';
import { Framer } from '../framer';
import { RelayClient } from './client';
import { nameKey, type ListedHost, type RelayHost } from './host';
import { asSent, ERROR, hostListPackets, readSelect, RELAY, relayTiny } from './protocol';
import { isWellFormed, maySend, type Role } from './rights';

export interface RelayOptions {
  /** The games that can be selected now. */
  hosts: () => ListedHost[];
  spectatorPassword: string;
  /** Compares in constant time, and slows an address that keeps failing. It may throw to turn one away. */
  admits: (given: string, secret: string, address: string) => Promise<boolean>;
}

/** A client that sends more is slowed down, without delaying the others. */
const PACKETS_PER_SECOND = 200;
/** The game answers each of these with a packet for every driver, so one counts as many. */
const LISTS: ReadonlySet<number> = new Set([TinyType.TINY_NCN, TinyType.TINY_NPL, TinyType.TINY_RES]);
const COST = { list: 40, request: 5, other: 1 };
const WAIT_MS = 20;

const costOf = (packet: Buffer): number =>
  packet[1] !== PacketType.ISP_TINY ? COST.other : LISTS.has(packet.readUInt8(3)) ? COST.list : COST.request;

/** Handles one client's packets, in order. */
export class ClientHandler {
  readonly client: RelayClient;
  readonly address: string;
  host: RelayHost | undefined;
  lastPacketAtMs = performance.now();
  readonly #rate = new RateLimit(PACKETS_PER_SECOND);

  constructor(
    private readonly socket: Socket,
    private readonly options: RelayOptions,
  ) {
    this.client = new RelayClient(socket);
    this.address = socket.remoteAddress ?? '';
    socket.on('error', () => undefined).on('close', () => this.#deselect());
    this.#readPackets().catch(() => socket.destroy());
  }

  async #readPackets(): Promise<void> {
    const framer = new Framer(1);
    for await (const chunk of this.socket.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      const packets: Buffer[] = [];
      const framed = framer.push(chunk, (packet) => packets.push(packet));
      for (const packet of packets) {
        await this.#throttle(costOf(packet));
        if (this.client.gone) return;
        this.lastPacketAtMs = performance.now();
        await this.#handle(packet);
      }
      if (framed) continue;
      this.#refuse(ERROR.malformed);
      break;
    }
    this.socket.destroySoon();
  }

  async #throttle(cost: number): Promise<void> {
    for (let owed = cost; owed > 0 && !this.client.gone;) {
      if (this.host?.requests.hasRoomFor(this.client) !== false && (await this.#rate.allows())) owed--;
      else await sleep(WAIT_MS);
    }
  }

  async #handle(packet: Buffer): Promise<void> {
    const { client, host } = this;
    const type = packet.readUInt8(1);
    const requestId = packet.readUInt8(2);
    if (!isWellFormed(packet)) return this.#refuse(ERROR.malformed, type === RELAY.select ? requestId : 0);
    if (type === RELAY.select) return this.#select(packet, requestId);
    if (type === RELAY.askHosts) return client.send(this.#hostList(requestId));
    if (type === RELAY.askAdmin) return client.send(relayTiny(RELAY.admin, requestId, client.role === 'admin' ? 1 : 0));
    if (isKeepAlive(Buffer.from(packet).fill(0, 2, 3))) return;
    if (!host || !maySend(client.role, packet) || !host.handleRequest(client, packet)) this.#refuse(ERROR.notAllowed);
  }

  #hostList(requestId: number): Buffer {
    const needsPassword = this.options.spectatorPassword !== '';
    const hosts = this.options.hosts().map(({ name, host: { game, product } }) => {
      const { track = '', connections = 0 } = game.state ?? {};
      return { name, track, connections, product, needsPassword };
    });
    return hostListPackets(requestId, hosts);
  }

  async #select(packet: Buffer, requestId: number): Promise<void> {
    this.#deselect();
    const { hostName, admin, spectator } = readSelect(packet);
    const find = (): ListedHost | undefined =>
      this.options.hosts().find(({ name }) => nameKey(name) === nameKey(hostName));
    const listed = find();
    if (!listed) return this.#refuse(ERROR.hostName, requestId);
    const role = await this.#roleOf(admin, spectator, listed.adminPassword);
    if (typeof role === 'number') return this.#refuse(role, requestId);
    // The game may have gone, or been changed for another, during a slow check.
    const now = find();
    if (now?.host !== listed.host || now.adminPassword !== listed.adminPassword)
      return this.#refuse(ERROR.hostName, requestId);
    if (this.client.gone) return;
    this.client.role = role;
    this.host = listed.host;
    this.host.clients.add(this.client);
    if (requestId !== 0) this.host.sendVersion(this.client, requestId);
  }

  /** The role, or the error to answer with. */
  async #roleOf(admin: string, spectator: string, adminPassword: string): Promise<Role | number> {
    const { spectatorPassword, admits } = this.options;
    if (admin !== '') return (await admits(admin, asSent(adminPassword), this.address)) ? 'admin' : ERROR.admin;
    if (spectatorPassword === '') return 'spectator';
    if (spectator === '') return ERROR.noSpectator;
    return (await admits(spectator, asSent(spectatorPassword), this.address)) ? 'spectator' : ERROR.spectator;
  }

  #deselect(): void {
    this.host?.remove(this.client);
    this.host = undefined;
    this.client.role = 'spectator';
  }

  #refuse(error: number, requestId = 0): void {
    this.client.send(relayTiny(RELAY.error, requestId, error));
  }
}
