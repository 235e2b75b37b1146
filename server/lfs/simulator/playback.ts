// Plays a session to the clients, as the game plays a replay.
import { InSimFlags, TinyType } from 'node-insim/packets';
import { tiny } from '../encoder';
import type { Client } from './client';
import { gaugeDatagram, motionDatagram, positionPackets, type DriverSample } from './packets/carPackets';
import { chatPacket } from './packets/chatPackets';
import { carEventPackets } from './packets/racePackets';
import { connectionPackets, gridPacket, playerPackets, startPacket } from './packets/sessionPackets';
import type { CarEventOf, ScenarioDriver, ScenarioSession } from './scenario';

export class SessionPlayback {
  timeMs = 0;
  /** The drivers who have not left. */
  drivers: ScenarioDriver[] = [];
  /** Each driver's best, in the order they came. */
  results: CarEventOf<'result'>[] = [];
  #played = 0;

  constructor(
    public session: ScenarioSession,
    private readonly clients: () => Client[],
    private readonly viewPlid: () => number,
  ) {
    this.#rewind();
  }

  get cars(): DriverSample[] {
    return this.drivers.map((driver) => ({ driver, car: this.session.carAt(driver, this.timeMs) }));
  }

  load(session: ScenarioSession): void {
    for (const { peer } of this.clients()) peer.send([tiny(TinyType.TINY_REN)]);
    this.session = session;
    this.#rewind();
  }

  /** Like the game, it seeks backwards by restarting, and sends every event up to `toMs`. */
  seek(toMs: number): void {
    if (toMs < Math.floor(this.timeMs)) this.#rewind();
    this.#emitEventsUntil(toMs);
    this.#restartIntervals();
  }

  /** Every set of positions that falls due is sent, but only the last reading of the gauges. */
  playTo(toMs: number): void {
    const clients = this.clients();
    while (this.timeMs < toMs) {
      this.#emitEventsUntil(Math.min(toMs, ...clients.map(({ intervals }) => intervals.positions.dueMs)));
      for (const client of clients) this.#sendPositions(client);
    }
    for (const client of clients) this.#sendInstruments(client);
  }

  #sendPositions({ peer, flags, intervals }: Client): void {
    if (!intervals.positions.takeDue(this.timeMs) || peer.congested) return;
    if (flags & InSimFlags.ISF_MCI) peer.sendDatagrams(positionPackets(this.cars, 0));
  }

  #sendInstruments({ peer, intervals }: Client): void {
    const { timeMs } = this;
    const gauges = intervals.gauges.takeDue(timeMs);
    const motion = intervals.motion.takeDue(timeMs);
    const viewed = (gauges || motion) && peer.udpPort && this.drivers.find(({ plid }) => plid === this.viewPlid());
    const car = viewed && this.session.carAt(viewed, timeMs);
    if (car && gauges) peer.sendDatagrams([gaugeDatagram(car, timeMs)]);
    if (car && motion) peer.sendDatagrams([motionDatagram(car, timeMs)]);
  }

  #emitEventsUntil(toMs: number): void {
    const { session } = this;
    const first = this.#played;
    while ((session.events[this.#played]?.atMs ?? Infinity) <= toMs) this.#played++;
    this.timeMs = toMs;
    if (first === this.#played) return;
    const passed = session.events.slice(first, this.#played);
    for (const event of passed) {
      if (event.type === 'leave') this.drivers = this.drivers.filter((driver) => driver !== event.driver);
      if (event.type === 'result' && event.place !== null) {
        this.results = [...this.results.filter(({ driver }) => driver !== event.driver), event];
      }
    }
    for (const client of this.clients())
      client.peer.send(
        passed.flatMap((event) =>
          event.type === 'chat' ? chatPacket(event) : carEventPackets(event, session, client),
        ),
      );
  }

  #rewind(): void {
    const { session } = this;
    this.timeMs = 0;
    this.#played = 0;
    this.drivers = session.grid;
    this.results = [];
    this.#restartIntervals();
    for (const { peer, version } of this.clients()) {
      const players = [...connectionPackets(session, 0), ...playerPackets(this.cars, 0)];
      peer.send([...players, gridPacket(session, version, 0), startPacket(session, session.grid.length, 0)]);
    }
  }

  #restartIntervals(): void {
    for (const { intervals } of this.clients())
      Object.values(intervals).forEach((interval) => interval.start(this.timeMs));
  }
}
