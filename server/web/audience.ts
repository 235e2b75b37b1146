import type { Server, Socket } from 'socket.io';
import { CHANNELS, type ChannelName } from '../../shared/protocol';
import { BytesEvent } from './bytesEvent';
import type { Channels } from './channels';
import { FanOut } from './fanOut';

interface Member {
  /** Each subscription, and whether it takes patches. */
  wants: Map<ChannelName, boolean>;
  /** The packet at the head of its queue when last looked at. */
  waitingOn: unknown;
  skipping: boolean;
}

/** A client whose queue has not moved for this long is skipped forward. */
const SWEEP_MS = 1000;

const roomOf = (name: ChannelName, patches: boolean): string => (patches ? `${name}/patches` : name);

/** engine.io keeps its queue private, and offers no other way to see that a client has stopped reading. */
const headOfQueue = (socket: Socket): unknown => (socket.conn as unknown as { writeBuffer: unknown[] }).writeBuffer[0];

/** Who gets which channel. */
export class Audience {
  readonly #members = new Map<Socket, Member>();
  readonly #watching = new Map<ChannelName, () => void>();
  readonly #fanOut = new FanOut();
  readonly #sweeper = setInterval(() => this.#sweep(), SWEEP_MS).unref();

  constructor(
    private readonly io: Server,
    private readonly channels: Channels,
  ) {}

  subscribe(socket: Socket, name: ChannelName, patches: boolean): void {
    const member = this.#members.get(socket) ?? { wants: new Map(), waitingOn: undefined, skipping: false };
    this.#members.set(socket, member);
    this.unsubscribe(socket, name);
    member.wants.set(name, patches);
    if (!member.skipping) this.#admit(socket, name, patches);
  }

  unsubscribe(socket: Socket, name: ChannelName): void {
    this.#members.get(socket)?.wants.delete(name);
    for (const patches of [true, false]) void socket.leave(roomOf(name, patches));
  }

  remove(socket: Socket): void {
    this.#members.delete(socket);
  }

  close(): void {
    clearInterval(this.#sweeper);
    this.#watching.forEach((stop) => stop());
  }

  #admit(socket: Socket, name: ChannelName, patches: boolean): void {
    if (!this.#watching.has(name)) this.#watching.set(name, this.#watch(name));
    void socket.join(roomOf(name, patches));
    // A stream has no past. But in a pause no frame comes, so pages, which take patches, start from the latest one.
    const isStream = CHANNELS[name].kind === 'stream';
    if (isStream && !patches) return;
    const snapshot = isStream ? this.channels.read(name) : this.channels.snapshot(name);
    // It takes its turn, behind any older patch that is still on its way to this socket.
    if (snapshot !== undefined) this.#fanOut.send([socket.id], () => socket.emit(name, snapshot));
  }

  #watch(name: ChannelName): () => void {
    const whole = roomOf(name, false);
    const patched = roomOf(name, true);
    const bytesEvent = new BytesEvent(name);
    return this.channels.watch(name, (value, patch) => {
      if (value instanceof Uint8Array) return this.#sendToEach(this.#idsIn(whole, patched), bytesEvent.with(value));
      if (patch === undefined) return this.#broadcast(this.#idsIn(whole, patched), name, value);
      this.#broadcast(this.#idsIn(whole), name, value);
      this.#broadcast(this.#idsIn(patched), 'patch', name, patch);
    });
  }

  #idsIn(...rooms: string[]): string[] {
    const ids: string[] = [];
    for (const room of rooms) this.io.sockets.adapter.rooms.get(room)?.forEach((id) => ids.push(id));
    return ids;
  }

  #broadcast(socketIds: string[], event: string, ...payload: unknown[]): void {
    this.#fanOut.send(socketIds, (slice) => this.io.to(slice).emit(event, ...payload));
  }

  #sendToEach(socketIds: string[], send: (socket: Socket) => void): void {
    this.#fanOut.send(socketIds, (slice) => {
      for (const id of slice) {
        const socket = this.io.sockets.sockets.get(id);
        if (socket) send(socket);
      }
    });
  }

  #occupied(room: string): boolean {
    return this.io.sockets.adapter.rooms.has(room);
  }

  #sweep(): void {
    for (const [socket, member] of this.#members) {
      const head = headOfQueue(socket);
      if (member.skipping && head === undefined) {
        member.skipping = false;
        member.wants.forEach((patches, name) => this.#admit(socket, name, patches));
      } else if (head !== undefined && head === member.waitingOn) {
        member.skipping = true;
        member.wants.forEach((patches, name) => void socket.leave(roomOf(name, patches)));
      }
      member.waitingOn = head;
    }
    for (const [name, stop] of this.#watching) {
      if (this.#occupied(roomOf(name, false)) || this.#occupied(roomOf(name, true))) continue;
      stop();
      this.#watching.delete(name);
    }
  }
}
