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

/** The ids of the sockets that are being sent one channel. */
interface Receivers {
  whole: Set<string>;
  patched: Set<string>;
  /** Both, made when it is next needed. */
  all: string[] | undefined;
  stopWatching: () => void;
}

const CHECK_MS = 1000;

/**
 * Sends each socket the channels that it subscribed to. One that stops reading is sent nothing more, so its queue
 * cannot grow, and gets the present state when it reads again.
 */
export class Subscriptions {
  readonly #clients = new Map<string, Client>();
  readonly #receivers = new Map<ChannelName, Receivers>();
  readonly #fanOut = new FanOut<string>();
  readonly #timer = setInterval(() => this.#check(), CHECK_MS).unref();

  constructor(
    private readonly io: Server,
    private readonly channels: Channels,
  ) {}

  subscribe(socket: Socket, name: ChannelName, patches: boolean): void {
    const client = this.#clients.get(socket.id) ?? this.#track(socket);
    this.#stopSending(socket.id, name);
    client.channels.set(name, patches);
    if (!client.stalled) this.#startSending(socket.id, name, patches);
  }

  unsubscribe({ id }: Socket, name: ChannelName): void {
    this.#clients.get(id)?.channels.delete(name);
    this.#stopSending(id, name);
  }

  close(): void {
    clearInterval(this.#timer);
    this.#receivers.forEach(({ stopWatching }) => stopWatching());
  }

  #track(socket: Socket): Client {
    const { id, conn } = socket;
    const client: Client = { channels: new Map(), checksWaited: undefined, stalled: false };
    const onQueued = (): void => void (client.checksWaited ??= 0);
    const onDrained = (): void => (client.checksWaited = undefined);
    conn.on('packetCreate', onQueued).on('drain', onDrained);
    socket.on('disconnect', () => {
      conn.off('packetCreate', onQueued).off('drain', onDrained);
      client.channels.forEach((_, name) => this.#stopSending(id, name));
      this.#clients.delete(id);
    });
    this.#clients.set(id, client);
    return client;
  }

  #startSending(id: string, name: ChannelName, patches: boolean): void {
    const receivers = this.#receivers.get(name) ?? this.#watch(name);
    (patches ? receivers.patched : receivers.whole).add(id);
    receivers.all = undefined;
    // No frame comes while the game is paused, so pages (which take patches) start a stream from its latest one.
    const isStream = CHANNELS[name].kind === 'stream';
    if (isStream && !patches) return;
    const snapshot = isStream ? this.channels.read(name) : this.channels.snapshot(name);
    if (snapshot !== undefined) this.#send([id], name, snapshot);
  }

  #stopSending(id: string, name: ChannelName): void {
    const receivers = this.#receivers.get(name);
    if (!receivers) return;
    receivers.whole.delete(id);
    receivers.patched.delete(id);
    receivers.all = undefined;
  }

  /** Every socket is in a room named by its id, and socket.io encodes a packet once for all the rooms given. */
  #send(ids: string[], event: string, ...payload: unknown[]): void {
    // A lone socket is quicker to reach without the rooms.
    if (ids.length === 1 && this.#fanOut.idle) this.io.sockets.sockets.get(ids[0]!)?.emit(event, ...payload);
    else if (ids.length > 0) this.#fanOut.send(ids, (batch) => this.io.to(batch).emit(event, ...payload));
  }

  #watch(name: ChannelName): Receivers {
    const whole = new Set<string>();
    const patched = new Set<string>();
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
    for (const [id, client] of this.#clients) {
      if (client.checksWaited === undefined) {
        if (!client.stalled) continue;
        client.stalled = false;
        client.channels.forEach((patches, name) => this.#startSending(id, name, patches));
      } else if (++client.checksWaited === 2) {
        client.stalled = true;
        client.channels.forEach((_, name) => this.#stopSending(id, name));
      }
    }
    for (const [name, { whole, patched, stopWatching }] of this.#receivers) {
      if (whole.size > 0 || patched.size > 0) continue;
      stopWatching();
      this.#receivers.delete(name);
    }
  }
}
