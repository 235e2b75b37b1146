import type { Server, Socket } from 'socket.io';
import { CHANNELS, type ChannelName } from '../../shared/protocol';
import type { Channels } from './channels';
import { FanOut } from './fanOut';

interface Client {
  /** Each subscription, and whether it takes patches. */
  channels: Map<ChannelName, boolean>;
  /** How many checks its oldest unsent packet has waited through; undefined while nothing waits. */
  checksWaited: number | undefined;
  stalled: boolean;
}

/** The sockets that are being sent one channel. */
interface Receivers {
  whole: Set<Socket>;
  patched: Set<Socket>;
  /** Both, made when it is next needed. */
  all: Socket[] | undefined;
  stopWatching: () => void;
}

const CHECK_MS = 1000;

/**
 * Sends each socket the channels that it subscribed to. One that stops reading is sent nothing more, so its queue
 * cannot grow, and gets the present state when it reads again.
 */
export class Subscriptions {
  readonly #clients = new Map<Socket, Client>();
  readonly #receivers = new Map<ChannelName, Receivers>();
  readonly #fanOut = new FanOut<Socket>();
  readonly #timer = setInterval(() => this.#check(), CHECK_MS).unref();

  constructor(
    private readonly io: Server,
    private readonly channels: Channels,
  ) {}

  subscribe(socket: Socket, name: ChannelName, patches: boolean): void {
    const client = this.#clients.get(socket) ?? this.#track(socket);
    this.#stopSending(socket, name);
    client.channels.set(name, patches);
    if (!client.stalled) this.#startSending(socket, name, patches);
  }

  unsubscribe(socket: Socket, name: ChannelName): void {
    this.#clients.get(socket)?.channels.delete(name);
    this.#stopSending(socket, name);
  }

  close(): void {
    clearInterval(this.#timer);
    this.#receivers.forEach(({ stopWatching }) => stopWatching());
  }

  #track(socket: Socket): Client {
    const { conn } = socket;
    const client: Client = { channels: new Map(), checksWaited: undefined, stalled: false };
    const onQueued = (): void => void (client.checksWaited ??= 0);
    const onDrained = (): void => (client.checksWaited = undefined);
    conn.on('packetCreate', onQueued).on('drain', onDrained);
    socket.on('disconnect', () => {
      conn.off('packetCreate', onQueued).off('drain', onDrained);
      client.channels.forEach((_, name) => this.#stopSending(socket, name));
      this.#clients.delete(socket);
    });
    this.#clients.set(socket, client);
    return client;
  }

  #startSending(socket: Socket, name: ChannelName, patches: boolean): void {
    const receivers = this.#receivers.get(name) ?? this.#watch(name);
    (patches ? receivers.patched : receivers.whole).add(socket);
    receivers.all = undefined;
    // No frame comes while the game is paused, so pages (which take patches) start a stream from its latest one.
    const isStream = CHANNELS[name].kind === 'stream';
    if (isStream && !patches) return;
    const snapshot = isStream ? this.channels.read(name) : this.channels.snapshot(name);
    if (snapshot !== undefined) this.#send([socket], name, snapshot);
  }

  #stopSending(socket: Socket, name: ChannelName): void {
    const receivers = this.#receivers.get(name);
    if (!receivers) return;
    receivers.whole.delete(socket);
    receivers.patched.delete(socket);
    receivers.all = undefined;
  }

  /** Every socket is in a room named by its id, and socket.io encodes a packet once for all the rooms given. */
  #send(sockets: Socket[], event: string, ...payload: unknown[]): void {
    // A lone socket is quicker to reach without the rooms.
    if (sockets.length === 1 && this.#fanOut.idle) sockets[0]!.emit(event, ...payload);
    else if (sockets.length > 0)
      this.#fanOut.send(sockets, (batch) => this.io.to(batch.map(({ id }) => id)).emit(event, ...payload));
  }

  #watch(name: ChannelName): Receivers {
    const whole = new Set<Socket>();
    const patched = new Set<Socket>();
    const stopWatching = this.channels.watch(name, (value, patch) => {
      if (patch === undefined) return this.#send((receivers.all ??= [...whole, ...patched]), name, value);
      this.#send([...whole], name, value);
      this.#send([...patched], 'patch', name, patch);
    });
    const receivers: Receivers = { whole, patched, all: undefined, stopWatching };
    this.#receivers.set(name, receivers);
    return receivers;
  }

  #check(): void {
    for (const [socket, client] of this.#clients) {
      if (client.checksWaited === undefined) {
        if (!client.stalled) continue;
        client.stalled = false;
        client.channels.forEach((patches, name) => this.#startSending(socket, name, patches));
      } else if (++client.checksWaited === 2) {
        client.stalled = true;
        client.channels.forEach((_, name) => this.#stopSending(socket, name));
      }
    }
    for (const [name, { whole, patched, stopWatching }] of this.#receivers) {
      if (whole.size > 0 || patched.size > 0) continue;
      stopWatching();
      this.#receivers.delete(name);
    }
  }
}
