// A simulated game. It speaks InSim on loopback, so the rest of Gantry cannot tell it from the real one.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { PacketType, StateFlags, TinyType } from 'node-insim/packets';
import type { InSimVersion } from '../../../shared/game/terms';
import { clamp } from '../../../shared/maths';
import { KEEP_ALIVE_MS, SILENCE_MS } from '../connection';
import { tiny } from '../encoder';
import { decodeText } from '../text';
import { SimulatedCamera, type CameraBehaviour } from './camera';
import { Interval, type Client } from './client';
import { Network, type Peer } from './network';
import { SessionPlayback } from './playback';
import { handleRequest, statePacket } from './requests';
import { SimulatedScreen } from './screen';
import { versionPacket } from './packets/sessionPackets';
import type { Scenario } from './scenario';

export interface SimulatorOptions {
  /** The newest InSim that it speaks. */
  version?: InSimVersion;
  port?: number;
  password?: string;
  session?: keyof Scenario;
  /** Where in the session it begins. Qualifying otherwise begins just before the first times, and the race at 0. */
  atMs?: number;
  /** With `manual`, time passes only in `step`. */
  clock?: 'wall' | 'manual';
  /** The wall clock stands still until this resolves. */
  startsAfter?: Promise<unknown>;
  /** Behaves as a live race, which cannot be paused or rewound. */
  live?: boolean;
  camera?: Partial<CameraBehaviour>;
}

const TICK_MS = 10;
const LONGEST_TICK_MS = 250;
const STEP_SLICE_MS = 1000;
const MAX_CLIENTS = 8;
const BEFORE_FIRST_TIME_MS = 8000;

export class SimulatedGame {
  readonly playback: SessionPlayback;
  readonly camera: SimulatedCamera;
  readonly screen = new SimulatedScreen(() => this.#clients);
  readonly live: boolean;
  speed = 1;
  paused = false;
  /** The state flags that IS_SFP can set. */
  switches: number = StateFlags.ISS_SHOW_2D;

  readonly #network = new Network({
    packet: (peer, bytes) => this.#receive(peer, bytes),
    left: (peer) => this.#forget(peer),
  });
  #clients: Client[] = [];
  #timers: NodeJS.Timeout[] = [];
  #lastState: Buffer | undefined;

  constructor(
    readonly scenario: Scenario,
    private readonly options: SimulatorOptions,
  ) {
    const session = scenario[options.session ?? 'qualifying'] ?? scenario.race;
    const firstTimeMs = session.name === 'race' ? 0 : (session.events.find(({ type }) => type === 'result')?.atMs ?? 0);
    this.live = options.live ?? false;
    this.camera = new SimulatedCamera((id) => this.playback.drivers.some(({ plid }) => plid === id), options.camera);
    this.playback = new SessionPlayback(
      session,
      () => this.#clients,
      () => this.camera.viewPlid,
    );
    this.seek(options.atMs ?? Math.floor((firstTimeMs - BEFORE_FIRST_TIME_MS) / 1000) * 1000);
  }

  get port(): number {
    return this.#network.port;
  }

  get timeMs(): number {
    return this.playback.timeMs;
  }

  /** IS_STA's flags. */
  get flags(): number {
    const always = StateFlags.ISS_GAME | StateFlags.ISS_VISIBLE | (this.live ? StateFlags.ISS_MULTI : 0);
    return always | (this.paused ? StateFlags.ISS_PAUSED : 0) | this.camera.mode | this.switches;
  }

  async listen(): Promise<void> {
    await this.#network.listen(this.options.port ?? 0);
    this.#timers.push(setInterval(() => this.#keepAlive(), KEEP_ALIVE_MS));
    if (this.options.clock === 'manual') return;
    let lastMs = performance.now();
    let started = false;
    void Promise.resolve(this.options.startsAfter).then(() => (started = true));
    const tick = (): void => {
      const elapsedMs = Math.floor(performance.now() - lastMs);
      lastMs += elapsedMs;
      if (started && !this.paused) this.#advance(Math.min(elapsedMs, LONGEST_TICK_MS) * this.speed);
    };
    this.#timers.push(setInterval(tick, TICK_MS));
  }

  async close(): Promise<void> {
    this.#timers.forEach(clearInterval);
    await this.#network.close();
  }

  /** Plays `ms` of game time as fast as the clients read it, unless paused. */
  async step(ms: number): Promise<void> {
    for (let leftMs = ms; leftMs > 0 && !this.paused; leftMs -= STEP_SLICE_MS) {
      this.#advance(Math.min(leftMs, STEP_SLICE_MS));
      do await nextTurn();
      while (this.#clients.some(({ peer }) => peer.congested));
    }
  }

  /** As when the replay's slider is dragged in the game. */
  seek(toMs: number): void {
    this.playback.seek(clamp(toMs, 0, this.playback.session.lengthMs));
    this.#announceState();
  }

  /** A key of the game: `P` pauses, and `F2` and `F3` halve and double the speed. */
  press(key: string): void {
    if (this.live) return;
    if (key === 'P') this.paused = !this.paused;
    if (key === 'F2' || key === 'F3') this.speed = clamp(this.speed * (key === 'F2' ? 0.5 : 2), 0.125, 32);
    this.#announceState();
  }

  /** A line typed into the game's chat. */
  type(line: string): void {
    this.screen.note('commands', line);
    const [, command, rest = ''] = /^\/(\w+) (.*)$/.exec(line) ?? [];
    if (command === 'press') this.press(rest.toUpperCase());
    if (command === 'o') this.screen.typeO(rest);
  }

  /** As when the operator presses TAB or V in the game. `view` is the game's number for it. */
  look(plid: number, view = this.camera.view): void {
    this.camera.choose(plid, view);
    this.#announceState();
  }

  #advance(ms: number): void {
    const { playback, scenario } = this;
    if (playback.timeMs >= playback.session.lengthMs) {
      playback.load(playback.session === scenario.race ? (scenario.qualifying ?? scenario.race) : scenario.race);
      this.#announceState();
    }
    playback.playTo(Math.min(playback.timeMs + ms, playback.session.lengthMs));
    this.#announceState();
  }

  #announceState(): void {
    const { camera, playback } = this;
    if (!playback.drivers.some(({ plid }) => plid === camera.viewPlid))
      camera.viewPlid = playback.drivers[0]?.plid ?? 0;
    const bytes = statePacket(this, 0);
    if (this.#lastState?.equals(bytes)) return;
    this.#lastState = bytes;
    for (const { peer } of this.#clients) peer.send([bytes]);
  }

  #receive(peer: Peer, bytes: Buffer): void {
    if (bytes.readUInt8(1) === Number(PacketType.ISP_ISI)) return this.#greet(peer, bytes);
    const client = this.#clients.find((known) => known.peer === peer);
    if (!client) return peer.close();
    client.lastPacketAtMs = performance.now();
    handleRequest(this, client, bytes);
    this.#announceState();
  }

  #greet(peer: Peer, bytes: Buffer): void {
    this.#forget(peer);
    const { password = '', version: newest = 10 } = this.options;
    const admitted = bytes.length === 44 && (!password || decodeText(bytes.subarray(12, 28)) === password);
    if (!admitted || this.#clients.length >= MAX_CLIENTS) return peer.close();
    peer.udpPort = bytes.readUInt16LE(4);
    const version = bytes.readUInt8(8) >= 10 ? newest : 9;
    const intervals = { positions: new Interval(), gauges: new Interval(), motion: new Interval() };
    intervals.positions.start(this.timeMs, bytes.readUInt16LE(10));
    this.#clients = [
      ...this.#clients,
      { peer, version, intervals, flags: bytes.readUInt16LE(6), lastPacketAtMs: performance.now() },
    ];
    if (bytes[2]) peer.send([versionPacket(version, bytes[2])]);
  }

  #forget(peer: Peer): void {
    for (const client of this.#clients) if (client.peer === peer) this.screen.erase(client);
    this.#clients = this.#clients.filter((client) => client.peer !== peer);
  }

  #keepAlive(): void {
    for (const { peer, lastPacketAtMs } of this.#clients) {
      if (performance.now() - lastPacketAtMs > SILENCE_MS) peer.close();
      else peer.send([tiny(TinyType.TINY_NONE)]);
    }
  }
}
