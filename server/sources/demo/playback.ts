// Plays the meeting's tapes to the clients, as the game plays a replay.
import { InSimFlags, TinyType } from 'node-insim/packets';
import { tiny } from '../../lfs/encoder';
import type { Client } from './client';
import type { Driver } from './field';
import type { HappeningOf } from './sim/happenings';
import type { Tape } from './sim/tape';
import { gaugeDatagram, motionDatagram, nodeLapPacket, positionPackets, type Entry } from './wire/carPackets';
import { happeningPackets } from './wire/racePackets';
import { connectionPackets, gridPacket, playerPackets, startPacket } from './wire/sessionPackets';

export class Playback {
  timeMs = 0;
  /** Those who have not left. */
  drivers: Driver[] = [];
  /** Each driver's best, in the order they came. */
  results: HappeningOf<'result'>[] = [];
  #played = 0;

  constructor(
    public tape: Tape,
    private readonly clients: () => Client[],
    private readonly viewPlid: () => number,
  ) {
    this.#rewind();
  }

  get entries(): Entry[] {
    return this.drivers.map((driver) => ({ driver, car: this.tape.carAt(driver, this.timeMs) }));
  }

  load(tape: Tape): void {
    for (const { peer } of this.clients()) peer.send([tiny(TinyType.TINY_REN)]);
    this.tape = tape;
    this.#rewind();
  }

  /** Like the game, it goes back by starting again, and reports what it passes on the way. */
  seek(toMs: number): void {
    if (toMs < Math.floor(this.timeMs)) this.#rewind();
    this.#happenUntil(toMs);
    this.#restartBeats();
  }

  /** Every set of positions that falls due is sent, but only the last reading of the gauges. */
  playTo(toMs: number): void {
    const clients = this.clients();
    while (this.timeMs < toMs) {
      this.#happenUntil(Math.min(toMs, ...clients.map(({ beats }) => beats.positions.dueMs)));
      for (const client of clients) this.#sendPositions(client);
    }
    for (const client of clients) this.#sendInstruments(client);
  }

  #sendPositions({ peer, flags, beats }: Client): void {
    if (!beats.positions.strikes(this.timeMs) || peer.congested) return;
    if (flags & InSimFlags.ISF_MCI) peer.sendDatagrams(positionPackets(this.entries, 0));
    if (flags & InSimFlags.ISF_NLP) peer.sendDatagrams([nodeLapPacket(this.entries, 0)]);
  }

  #sendInstruments({ peer, beats }: Client): void {
    const { timeMs } = this;
    const gauges = beats.gauges.strikes(timeMs);
    const motion = beats.motion.strikes(timeMs);
    const viewed = (gauges || motion) && peer.udpPort && this.drivers.find(({ plid }) => plid === this.viewPlid());
    const car = viewed && this.tape.carAt(viewed, timeMs);
    if (car && gauges) peer.sendDatagrams([gaugeDatagram(car, timeMs)]);
    if (car && motion) peer.sendDatagrams([motionDatagram(car, timeMs)]);
  }

  #happenUntil(toMs: number): void {
    const { tape } = this;
    const first = this.#played;
    while ((tape.happenings[this.#played]?.atMs ?? Infinity) <= toMs) this.#played++;
    this.timeMs = toMs;
    if (first === this.#played) return;
    const passed = tape.happenings.slice(first, this.#played);
    for (const event of passed) {
      if (event.type === 'leave') this.drivers = this.drivers.filter((driver) => driver !== event.driver);
      if (event.type === 'result' && event.place !== null) {
        this.results = [...this.results.filter(({ driver }) => driver !== event.driver), event];
      }
    }
    for (const client of this.clients())
      client.peer.send(passed.flatMap((event) => happeningPackets(event, tape, client)));
  }

  #rewind(): void {
    const { tape } = this;
    this.timeMs = 0;
    this.#played = 0;
    this.drivers = tape.grid;
    this.results = [];
    this.#restartBeats();
    for (const { peer, version } of this.clients()) {
      const players = [...connectionPackets(0), ...playerPackets(this.entries, 0)];
      peer.send([...players, gridPacket(tape, version, 0), startPacket(tape, tape.grid.length, 0)]);
    }
  }

  #restartBeats(): void {
    for (const { beats } of this.clients()) Object.values(beats).forEach((beat) => beat.start(this.timeMs));
  }
}
