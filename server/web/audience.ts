import type { Socket } from 'socket.io';
import { CHANNELS, type ChannelName } from '../../shared/protocol';
import type { Channels } from './channels';
import { FanOut } from './fanOut';
import { bytesEvent, headOfQueue, jsonEvent } from './framedEvent';

interface Member {
  /** Each subscription, and whether it takes patches. */
  wants: Map<ChannelName, boolean>;
  /** The packet at the head of its queue when last looked at. */
  waitingOn: unknown;
  skipping: boolean;
}

/** The clients that are being sent one channel. */
interface Room {
  whole: Set<Socket>;
  patched: Set<Socket>;
  stopWatching: () => void;
}

/** A client whose queue has not moved for this long is skipped forward. */
const SWEEP_MS = 1000;

/** Who gets which channel. */
export class Audience {
  readonly #members = new Map<Socket, Member>();
  readonly #rooms = new Map<ChannelName, Room>();
  readonly #fanOut = new FanOut<Socket>();
  readonly #sweeper = setInterval(() => this.#sweep(), SWEEP_MS).unref();

  constructor(private readonly channels: Channels) {}

  subscribe(socket: Socket, name: ChannelName, patches: boolean): void {
    const member = this.#members.get(socket) ?? { wants: new Map(), waitingOn: undefined, skipping: false };
    this.#members.set(socket, member);
    this.#leave(socket, name);
    member.wants.set(name, patches);
    if (!member.skipping) this.#admit(socket, name, patches);
  }

  unsubscribe(socket: Socket, name: ChannelName): void {
    this.#members.get(socket)?.wants.delete(name);
    this.#leave(socket, name);
  }

  remove(socket: Socket): void {
    this.#members.get(socket)?.wants.forEach((_, name) => this.#leave(socket, name));
    this.#members.delete(socket);
  }

  close(): void {
    clearInterval(this.#sweeper);
    this.#rooms.forEach((room) => room.stopWatching());
  }

  #admit(socket: Socket, name: ChannelName, patches: boolean): void {
    const room = this.#rooms.get(name) ?? this.#open(name);
    (patches ? room.patched : room.whole).add(socket);
    // A stream has no past. But in a pause no frame comes, so pages, which take patches, start from the latest one.
    const isStream = CHANNELS[name].kind === 'stream';
    if (isStream && !patches) return;
    const snapshot = isStream ? this.channels.read(name) : this.channels.snapshot(name);
    // It takes its turn, behind any older patch that is still on its way to this socket.
    if (snapshot !== undefined) this.#fanOut.send([socket], () => socket.emit(name, snapshot));
  }

  #leave(socket: Socket, name: ChannelName): void {
    const room = this.#rooms.get(name);
    room?.whole.delete(socket);
    room?.patched.delete(socket);
  }

  #open(name: ChannelName): Room {
    const whole = new Set<Socket>();
    const patched = new Set<Socket>();
    const asBytes = bytesEvent(name);
    const stopWatching = this.channels.watch(name, (value, patch) => {
      if (whole.size > 0 || patch === undefined) {
        const deliver = value instanceof Uint8Array ? asBytes(value) : jsonEvent(name, value);
        this.#fanOut.send(whole, deliver);
        if (patch === undefined) this.#fanOut.send(patched, deliver);
      }
      if (patched.size > 0 && patch !== undefined) this.#fanOut.send(patched, jsonEvent('patch', name, patch));
    });
    const room = { whole, patched, stopWatching };
    this.#rooms.set(name, room);
    return room;
  }

  #sweep(): void {
    for (const [socket, member] of this.#members) {
      const head = headOfQueue(socket);
      if (member.skipping && head === undefined) {
        member.skipping = false;
        member.wants.forEach((patches, name) => this.#admit(socket, name, patches));
      } else if (head !== undefined && head === member.waitingOn) {
        member.skipping = true;
        member.wants.forEach((_, name) => this.#leave(socket, name));
      }
      member.waitingOn = head;
    }
    for (const [name, room] of this.#rooms) {
      if (room.whole.size > 0 || room.patched.size > 0) continue;
      room.stopWatching();
      this.#rooms.delete(name);
    }
  }
}
