import { diff, type Patch } from '../../shared/patch';
import { CHANNELS, type ChannelName, type ChannelValue } from '../../shared/protocol';

/** `patch` turns the previous value into this one. A stream and a first value have none. */
type Watcher<Value = unknown> = (value: Value, patch?: Patch) => void;

class Channel {
  read: () => unknown = () => undefined;
  /** Replaced, never changed. */
  watchers: readonly Watcher[] = [];
  /** What the watchers last got. */
  sent: unknown;
  /** How often it is read again while watched, if nothing reports its changes. */
  pollMs: number | undefined;
  #poller: NodeJS.Timeout | undefined;
  #sentAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly everyMs: number) {}

  readonly changed = (): void => {
    if (this.#timer || this.watchers.length === 0) return;
    this.#timer = setTimeout(this.#flush, Math.max(0, Math.ceil(this.#waitMs))).unref();
  };

  watch(watcher: Watcher): () => void {
    if (this.watchers.length === 0) this.#start();
    this.watchers = [...this.watchers, watcher];
    this.#poll();
    return () => {
      this.watchers = this.watchers.filter((other) => other !== watcher);
      this.#poll();
    };
  }

  #poll(): void {
    if (this.pollMs !== undefined && this.watchers.length > 0) {
      this.#poller ??= setInterval(this.changed, this.pollMs).unref();
    } else {
      clearInterval(this.#poller);
      this.#poller = undefined;
    }
  }

  get #waitMs(): number {
    return this.#sentAt + this.everyMs - performance.now();
  }

  #start(): void {
    this.sent = this.read();
    this.#sentAt = performance.now();
  }

  readonly #flush = (): void => {
    this.#timer = undefined;
    // Node's timers can fire a little early.
    if (this.#waitMs > 0) return this.changed();
    const before = this.sent;
    this.#start();
    const patch = diff(before, this.sent);
    if (patch !== undefined)
      this.watchers.forEach((watcher) => watcher(this.sent, before === undefined ? undefined : patch));
  };
}

/** Every channel's present value and its watchers. A value is worked out only while someone watches it. */
export class Channels {
  readonly #channels = Object.fromEntries(
    Object.entries(CHANNELS).map(([name, { everyMs = 0 }]) => [name, new Channel(everyMs)]),
  ) as Record<ChannelName, Channel>;

  /**
   * `read` gives the present state as JSON that is never changed afterwards. Call the returned function whenever the
   * state may have changed: it is cheap, and only real changes are sent.
   */
  serve<Name extends ChannelName>(name: Name, read: () => ChannelValue<Name>): () => void {
    const channel = this.#channels[name];
    channel.read = read;
    channel.changed();
    return channel.changed;
  }

  /** As `serve`, for a state that can change unannounced. It is also read every `everyMs`, while it is watched. */
  poll<Name extends ChannelName>(name: Name, everyMs: number, read: () => ChannelValue<Name>): () => void {
    this.#channels[name].pollMs = everyMs;
    return this.serve(name, read);
  }

  /** Sends to a stream at once. `make` runs only if someone is watching, or reads the latest. */
  stream<Name extends ChannelName>(name: Name, make: () => ChannelValue<Name>): void {
    const channel = this.#channels[name];
    channel.read = make;
    if (channel.watchers.length === 0) return;
    const value = make();
    for (const watcher of channel.watchers) watcher(value);
  }

  read<Name extends ChannelName>(name: Name): ChannelValue<Name> {
    return this.#channels[name].read() as ChannelValue<Name>;
  }

  /** The value that the next patch will start from. Only for a channel that is being watched. */
  snapshot(name: ChannelName): unknown {
    return this.#channels[name].sent;
  }

  /** Calls `watcher` with each change, at the channel's own rate, until the returned function is called. */
  watch<Name extends ChannelName>(name: Name, watcher: Watcher<ChannelValue<Name>>): () => void {
    return this.#channels[name].watch(watcher as Watcher);
  }
}
