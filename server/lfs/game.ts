import { PacketType } from 'node-insim/packets';
import type { GameEvent, GameEventOf, GameState, ReplayInfo } from '../../shared/game/events';
import { GameEvents } from '../../shared/game/gameEvents';
import type { Destination, Instruction } from '../../shared/game/instructions';
import type { Diversion, GameLink } from '../../shared/game/link';
import type { LinkStatus } from '../../shared/protocol/link';
import { badInput, notNow } from '../../shared/refusal';
import { Signal } from '../../shared/signal';
import { onEveryTick } from './ticker';
import { Decoder } from './decoder';
import { encode, type SeekRequest } from './encoder';
import type { Feed, FeedSink, OpenFeed } from './feed';
import { readDatagram } from './readDatagram';
import { refusalOf } from './replayErrors';
import { FORWARDED_REQUEST, LAST_SEEK_REQUEST } from './requestIds';
import { encodeText } from './text';

/** A resync whose end was lost on the way is asked for again after this many beats. */
const RESYNC_ASKS = 8;
/** The game searches by playing fast from the start, which takes a while in a long replay. */
const SEEK_PATIENCE_MS = 120_000;
const REPLAY_NAME_BYTES = 63;
const BUSY = 'The replay is being read. Try again when that has ended.';
/** What the operator does in the game says nothing about the race, so it is heard through a diversion. */
const OPERATOR_EVENTS = new Set<GameEvent['type']>([
  'typed',
  'buttonClicked',
  'buttonTyped',
  'buttonsCleared',
  'buttonsRequested',
]);

/** The game as the rest of Gantry sees it: events out and instructions in, whichever feed is behind it. */
export class Game implements GameLink {
  readonly events = new GameEvents();
  /** Each InSim packet as it came, just before its event. */
  readonly packets = new Signal<Buffer>();
  /** The answers to what was passed on with `forward`. */
  readonly forwardedAnswers = new Signal<Buffer>();
  readonly leaving = new Signal();
  readonly statusChanged = new Signal<LinkStatus>();
  status: LinkStatus = { status: 'connecting' };
  state: GameState | undefined;
  hello: GameEventOf<'connected'> | undefined;
  /** The ids of the buttons that Gantry itself has drawn. */
  readonly buttonIds = new Set<number>();

  #feed: Feed | undefined;
  #sink: FeedSink | undefined;
  #decoder: Decoder | undefined;
  #stopAsking: (() => void) | undefined;
  #asksUntilResync = Infinity;
  #seekId = 0;
  /** The IS_VER that opened this link. */
  #versionPacket: Buffer | undefined;
  #diverted: { game: Game; sink: FeedSink } | undefined;

  get connected(): boolean {
    return this.status.status === 'connected';
  }

  /** Leaves the present feed, if any, for another. Another way to the `sameGame` is only a reconnect. */
  async use(open: OpenFeed, { sameGame = false } = {}): Promise<void> {
    const replacing = this.#feed !== undefined && !sameGame;
    const closing = this.close();
    if (replacing) this.events.emit({ type: 'sourceChanged' });
    // A feed that is still closing must not be heard.
    const sink: FeedSink = {
      opened: (intervalMs) => this.#sink === sink && this.#open(intervalMs),
      packet: (packet) => this.#sink === sink && this.#receive(packet),
      datagram: (datagram) => this.#sink === sink && !this.#diverted && this.#announce(readDatagram(datagram)),
      waiting: (reason) => this.#sink === sink && this.#setReason(reason),
      lost: (status) => this.#sink === sink && this.#setStatus(status),
    };
    this.#sink = sink;
    this.#feed = open(sink);
    await closing;
  }

  async close(): Promise<void> {
    if (this.connected) this.leaving.emit();
    this.#stopDiverting();
    const feed = this.#feed;
    this.#feed = this.#sink = undefined;
    this.#setStatus({ status: 'connecting' });
    await feed?.close();
  }

  send(instruction: Instruction | SeekRequest): boolean {
    if (!this.connected || !this.#decoder) return false;
    if (this.#diverted && (instruction.type === 'ask' || instruction.type === 'resync')) return false;
    if (instruction.type === 'resync' && this.#feed?.lossy) this.#asksUntilResync = RESYNC_ASKS;
    if (instruction.type === 'button') this.buttonIds.add(instruction.button.id);
    if (instruction.type === 'deleteButtons') {
      for (let id = instruction.firstId; id <= instruction.lastId; id++) this.buttonIds.delete(id);
    }
    return encode(instruction, this.#decoder.version).every((packet) => this.#feed?.send(packet));
  }

  async seek(destination: Destination): Promise<ReplayInfo> {
    this.assertConnected();
    if (this.#diverted) throw notNow(BUSY);
    if (encodeText(destination.name ?? '', Infinity, { escape: false }).length > REPLAY_NAME_BYTES) {
      throw badInput('That name is too long for LFS. Give the replay a shorter one.');
    }
    const requestId = (this.#seekId = (this.#seekId % LAST_SEEK_REQUEST) + 1);
    return new Promise((resolve, reject) => {
      let errorCode: number | undefined;
      const end = (outcome: ReplayInfo | Error): void => {
        stops.forEach((stop) => stop());
        clearTimeout(timer);
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      const timer = setTimeout(end, SEEK_PATIENCE_MS, notNow('LFS has not finished its search. Look at the game.'));
      const stops = [
        this.packets.on((packet) => {
          if (packet[1] === PacketType.ISP_RIP && packet[2] === requestId) errorCode = packet[3];
        }),
        this.on('replay', (reply) => errorCode !== undefined && end(refusalOf(errorCode) ?? reply)),
        this.on('disconnected', () => end(notNow('The link to the game dropped during the search.'))),
      ];
      this.send({ type: 'replay', requestId, ...destination });
    });
  }

  divert(): Diversion {
    this.assertConnected();
    const { hello } = this;
    const feed = this.#feed;
    const versionPacket = this.#versionPacket;
    if (this.#diverted || !feed || !hello || !versionPacket) throw notNow(BUSY);
    const game = new Game();
    game.events.on((event) => OPERATOR_EVENTS.has(event.type) && this.events.emit(event));
    void game.use((sink) => {
      this.#diverted = { game, sink };
      sink.opened(hello.intervalMs);
      queueMicrotask(() => sink.packet(versionPacket));
      return { lossy: feed.lossy ?? false, send: (packet) => feed.send(packet), close: () => Promise.resolve() };
    });
    const end = (): void => {
      if (this.#diverted?.game !== game) return;
      this.#stopDiverting();
      this.send({ type: 'resync' });
    };
    return { game, end };
  }

  /** Passes on another program's packet. Its ReqI must be 0 or one of `FORWARDED_REQUEST`. */
  forward(packet: Buffer): boolean {
    return this.connected && !this.#diverted && (this.#feed?.send(packet) ?? false);
  }

  assertConnected(): void {
    if (this.#feed?.watchOnly) throw notNow(this.#feed.watchOnly);
    if (!this.connected) throw notNow(`The game is not connected. ${this.status.reason ?? ''}`.trim());
  }

  on<Type extends GameEvent['type']>(type: Type, listener: (event: GameEventOf<Type>) => void): () => void {
    const onEvent = (event: GameEvent): void => void (event.type === type && listener(event as GameEventOf<Type>));
    return type === 'positions' ? this.events.on(onEvent) : this.events.onExceptPositions(onEvent);
  }

  next<Type extends GameEvent['type']>(
    type: Type,
    timeoutMs: number,
    accept: (event: GameEventOf<Type>) => boolean = () => true,
  ): Promise<GameEventOf<Type> | undefined> {
    return new Promise((resolve) => {
      const settle = (event?: GameEventOf<Type>): void => {
        stop();
        clearTimeout(timer);
        resolve(event);
      };
      const timer = setTimeout(settle, timeoutMs);
      const stop = this.on(type, (event) => accept(event) && settle(event));
    });
  }

  #stopDiverting(): void {
    void this.#diverted?.game.close();
    this.#diverted = undefined;
  }

  #open(intervalMs: number): void {
    this.#decoder = new Decoder(intervalMs);
    this.#diverted?.sink.opened(intervalMs);
  }

  #receive(packet: Buffer): void {
    const requestId = packet[2] ?? 0;
    const forGuest = requestId >= FORWARDED_REQUEST.button && requestId <= FORWARDED_REQUEST.last;
    if (forGuest) return this.forwardedAnswers.emit(packet);
    this.#diverted?.sink.packet(packet);
    // A diversion outlasts a reconnect, since the replay is then still in the wrong place.
    if (this.#diverted && packet[1] !== PacketType.ISP_VER) return;
    this.packets.emit(packet);
    const event = this.#decoder?.decode(packet);
    if (event && event.type !== 'positions') this.#learnFrom(event, packet);
    this.#announce(event);
  }

  #learnFrom(event: GameEvent, packet: Buffer): void {
    if (event.type === 'state') this.state = event;
    if (event.type === 'synced') this.#asksUntilResync = Infinity;
    if (event.type === 'buttonsCleared') this.buttonIds.clear();
    if (event.type === 'connected') {
      this.hello = event;
      this.#versionPacket = Buffer.from(packet);
      this.#setStatus({ status: 'connected' });
      this.send({ type: 'resync' });
    }
  }

  /** Positions carry no time, so the race's clock is checked against the game's on every beat. */
  #ask(): void {
    // A game that is loading would find every one of them waiting for it.
    if (this.status.reason) return;
    this.send(--this.#asksUntilResync > 0 ? { type: 'ask', about: 'time' } : { type: 'resync' });
  }

  #announce(event: GameEvent | undefined): void {
    if (event) this.events.emit(event);
  }

  #setReason(reason: string | undefined): void {
    if (!this.connected) return;
    this.status = reason ? { status: 'connected', reason } : { status: 'connected' };
    this.statusChanged.emit(this.status);
  }

  #setStatus(status: LinkStatus): void {
    if (status.status === this.status.status && status.reason === this.status.reason) return;
    const wasConnected = this.connected;
    if (status.status !== 'connected') this.#diverted?.sink.lost(status);
    this.status = status;
    this.#stopAsking?.();
    if (this.connected) this.#stopAsking = onEveryTick(() => this.#ask());
    else this.state = this.hello = undefined;
    this.buttonIds.clear();
    this.#asksUntilResync = Infinity;
    if (wasConnected) this.events.emit({ type: 'disconnected' });
    this.statusChanged.emit(status);
  }
}
