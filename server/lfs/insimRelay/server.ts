import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { PacketType } from 'node-insim/packets';
import { Signal } from '../../../shared/signal';
import { relayTiny } from './protocol';
import { Visit, type RelayOptions } from './visit';

export const MAX_CLIENTS = 64;
export const MAX_CLIENTS_PER_ADDRESS = 16;
/** As the game itself does. */
const KEEP_ALIVE_MS = 30_000;
const SILENCE_MS = 70_000;

/** Serves the InSim Relay protocol on one TCP port. */
export class RelayServer {
  readonly changed = new Signal();
  readonly #visits = new Set<Visit>();
  readonly #server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => this.#accept(socket));
  readonly #timer = setInterval(() => this.#keepAlive(), KEEP_ALIVE_MS).unref();

  constructor(private readonly options: RelayOptions) {}

  get clients(): number {
    return this.#visits.size;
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
    for (const { host, guest } of this.#visits) {
      host?.dismiss(guest);
      guest.drop();
    }
  }

  #accept(socket: Socket): void {
    const neighbours = [...this.#visits].filter(({ address }) => address === socket.remoteAddress);
    const full =
      neighbours.length >= MAX_CLIENTS_PER_ADDRESS ? neighbours : this.clients >= MAX_CLIENTS && [...this.#visits];
    if (full) {
      // Clients that never select a host, and so need no password, cannot keep the others out.
      const idler = full.find(({ host }) => !host);
      if (!idler) return void socket.destroy();
      idler.guest.drop();
      this.#visits.delete(idler);
    }
    const visit = new Visit(socket, this.options);
    this.#visits.add(visit);
    socket.on('close', () => {
      this.#visits.delete(visit);
      this.changed.emit();
    });
    this.changed.emit();
  }

  #keepAlive(): void {
    for (const { guest, heardAtMs } of this.#visits) {
      if (performance.now() - heardAtMs > SILENCE_MS) guest.drop();
      else guest.send(relayTiny(PacketType.ISP_TINY, 0));
    }
  }
}
