import { SmallType } from 'node-insim/packets';
import type { GameEvent } from '../../../shared/game/events';
import type { InSimVersion } from '../../../shared/game/terms';
import type { RecordingHeader } from '../../../shared/protocol/recordings';
import { small } from '../encoder';
import { clockUnit } from '../fields';
import { REQUEST } from '../requestIds';
import { asAnswer, eventsOf, readHeader, RecordReader } from './format';
import type { RecordedEvent } from './recordedEvent';
import { SessionFacts } from './sessionFacts';
import { withRoom } from './buffers';

const POSITIONS_EVERY_MS = 15_000;
const TIME_EVERY_MS = 1000;
/** A 24-hour race of 48 cars takes about half of this. */
const MAX_BYTES = 24_000_000;

/**
 * A session so far, in a form that is quick to replay: every packet with the game's time before it, but
 * only a few sets of positions. It restores the timing after a restart, and opens each further part of a recording.
 */
export class Journal {
  readonly facts: SessionFacts;
  /** When the game last sent its clock, in real time. */
  updatedAt = Date.now();
  #bytes: Buffer;
  #size: number;
  #version: InSimVersion = 10;
  #stampedMs = -Infinity;
  #positionsAtMs = -Infinity;
  /** Kept from the first decoding, for the restore that follows a restart. */
  #decoded: GameEvent[] | undefined;

  constructor(
    records: Buffer,
    /** Of the latest part of its recording; none while nothing is on disk. */
    public header?: RecordingHeader,
  ) {
    this.#bytes = records;
    this.#size = records.length;
    this.#decoded = this.events();
    this.facts = new SessionFacts(this.#decoded);
    this.#version = this.#decoded.findLast((event) => event.type === 'connected')?.version ?? 10;
  }

  /** Whatever follows damage, or a packet that was half written, is left out. */
  static fromFile(file: Buffer, writtenAt: number): Journal {
    const { header, size } = readHeader(file);
    const records = Buffer.concat([...new RecordReader().read(file.subarray(size))]);
    return Object.assign(new Journal(records, header), { updatedAt: writtenAt });
  }

  /** Bytes that are never changed afterwards. */
  get records(): Buffer {
    return this.#bytes.subarray(0, this.#size);
  }

  get full(): boolean {
    return this.#size > MAX_BYTES;
  }

  events(): GameEvent[] {
    return this.#decoded ?? eventsOf(new RecordReader().read(this.records));
  }

  /** Returns what was added, if anything. `clockMs` is left out for a resync, which brings its own time. */
  add({ event, records }: RecordedEvent, clockMs?: number): Buffer | undefined {
    this.facts.onEvent(event);
    if (event.type === 'connected') this.#version = event.version;
    if (event.type === 'time') this.updatedAt = Date.now();
    if (clockMs === undefined) return this.#append(event.type === 'positions' ? asAnswers(records) : records);

    this.facts.timeMs = clockMs;
    if (event.type === 'positions' && Math.abs(clockMs - this.#positionsAtMs) >= POSITIONS_EVERY_MS) {
      this.#positionsAtMs = clockMs;
      return this.#append([...this.#stamp(clockMs), ...asAnswers(records)]);
    }
    if (event.type !== 'positions' && event.type !== 'time') return this.#append([...this.#stamp(clockMs), ...records]);
    return Math.abs(clockMs - this.#stampedMs) >= TIME_EVERY_MS ? this.#append(this.#stamp(clockMs)) : undefined;
  }

  /** Goes on with what another journal holds. */
  addAll(later: Journal): void {
    later.events().forEach((event) => this.facts.onEvent(event));
    this.#append([later.records]);
    if (later.#size === 0) return;
    this.#version = later.#version;
    this.updatedAt = later.updatedAt;
  }

  #stamp(clockMs: number): Buffer[] {
    if (clockMs === this.#stampedMs) return [];
    this.#stampedMs = clockMs;
    const ticks = Math.max(0, Math.round(clockMs / clockUnit(this.#version))) >>> 0;
    return [asAnswer(small(SmallType.SMALL_RTP, ticks), REQUEST.question)];
  }

  #append(records: Buffer[]): Buffer {
    this.#decoded = undefined;
    const from = this.#size;
    const needed = records.reduce((size, record) => size + record.length, from);
    this.#bytes = withRoom(this.#bytes, from, needed);
    for (const record of records) this.#size += record.copy(this.#bytes, this.#size);
    return this.#bytes.subarray(from, needed);
  }
}

/** A set marked as an answer places the cars without advancing the race's clock. */
const asAnswers = (set: Buffer[]): Buffer[] => set.map((packet) => asAnswer(packet, REQUEST.question));
