import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { PacketType } from 'node-insim/packets';
import { Signal } from '../../../shared/signal';
import { KEEP_ALIVE_MS, SILENCE_MS } from '../connection';
import { relayTiny } from './protocol';
import { ClientHandler, type RelayOptions } from './clientHandler';

export const MAX_CLIENTS = 64;
export const MAX_CLIENTS_PER_ADDRESS = 16;

/** Serves the InSim Relay protocol on one TCP port. */
export class RelayServer {
  readonly changed = new Signal();
  readonly #handlers = new Set<ClientHandler>();
  readonly #server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => this.#accept(socket));
  readonly #timer = setInterval(() => this.#keepAlive(), KEEP_ALIVE_MS).unref();

  constructor(private readonly options: RelayOptions) {}

  get clients(): number {
    return this.#handlers.size;
  }

  /** Resolves to the port, which matters when 0 was asked for. */
  async listen(port: number, host: string): Promise<number> {
    await once(this.#server.listen(port, host), 'listening');
    // Running out of file handles loses one client, and must not end the broadcast.
    this.#server.on('error', () => undefined);
    return (this.#server.address() as AddressInfo).port;
  }

  close(): void {
    clearInterval(this.#timer);
    this.#server.close();
    for (const { host, client } of this.#handlers) {
      host?.remove(client);
      client.drop();
    }
  }

  #accept(socket: Socket): void {
    const neighbours = [...this.#handlers].filter(({ address }) => address === socket.remoteAddress);
    const full =
      neighbours.length >= MAX_CLIENTS_PER_ADDRESS ? neighbours : this.clients >= MAX_CLIENTS && [...this.#handlers];
    if (full) {
      // Clients that never select a host, and so need no password, cannot keep the others out.
      const idler = full.find(({ host }) => !host);
      if (!idler) return void socket.destroy();
      idler.client.drop();
      this.#handlers.delete(idler);
    }
    const handler = new ClientHandler(socket, this.options);
    this.#handlers.add(handler);
    socket.on('close', () => {
      this.#handlers.delete(handler);
      this.changed.emit();
    });
    this.changed.emit();
  }

  #keepAlive(): void {
    for (const { client, lastPacketAtMs } of this.#handlers) {
      if (performance.now() - lastPacketAtMs > SILENCE_MS) client.drop();
      else client.send(relayTiny(PacketType.ISP_TINY, 0));
    }
  }
}
