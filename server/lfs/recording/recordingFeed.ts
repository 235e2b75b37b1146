import { createReadStream } from 'node:fs';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { PacketType } from 'node-insim/packets';
import { causeOf } from '../../../shared/refusal';
import type { Feed, FeedSink } from '../feed';
import { UNCHANGED } from '../fields';
import { asAnswer, byteIs, MARKER, markerKind, markerValue, readHeader, RecordReader } from './format';

const STATE = { bytes: 28, speedAt: 4, viewPlidAt: 11 };
const VIEW_PLID_AT = new Map<number | undefined, number>([
  [PacketType.ISP_SCC, 4],
  [PacketType.ISP_CPP, 22],
]);
/** Further behind than this, as after the PC has slept, playback goes on from where it is instead of rushing. */
const MAX_LATE_MS = 1000;
/** The longest that playback blocks the event loop. */
const BUSY_MS = 5;

/** Plays a recording as if it were the game, at `speed` times the recorded pace. */
export class RecordingFeed implements Feed {
  readonly #stop = new AbortController();
  readonly #playing: Promise<void>;
  #state: Buffer | undefined;
  /** The car that the operator chose, so that a rehearsal's graphics follow the cuts. */
  #viewPlid: number | undefined;

  constructor(
    path: string,
    private readonly speed: number,
    private readonly sink: FeedSink,
  ) {
    this.#playing = this.#play(path)
      .catch((error: unknown) => `The recording could not be read (${causeOf(error)}).`)
      .then((why) =>
        sink.lost({ status: 'down', reason: `${why} Play it again, or choose another source in Set-up.` }),
      );
  }

  send(packet: Uint8Array): boolean {
    const at = VIEW_PLID_AT.get(packet[1]);
    const plid = at === undefined ? UNCHANGED : packet[at];
    if (plid === UNCHANGED || plid === this.#viewPlid) return true;
    this.#viewPlid = plid;
    queueMicrotask(() => this.#state && this.#emitState(this.#state));
    return true;
  }

  async close(): Promise<void> {
    this.#stop.abort();
    await this.#playing;
  }

  /** Resolves to why it stopped. */
  async #play(path: string): Promise<string> {
    const { signal } = this.#stop;
    const reader = new RecordReader();
    let dueAt = performance.now();
    let restedAt = performance.now();
    let atStart = true;
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      for (const record of reader.read(atStart ? chunk.subarray(readHeader(chunk).size) : chunk)) {
        signal.throwIfAborted();
        const now = performance.now();
        if (markerKind(record) === MARKER.wait)
          dueAt = Math.max(dueAt, now - MAX_LATE_MS) + markerValue(record) / this.speed;
        else this.#emit(record);
        const early = dueAt - now >= 1;
        if (!early && now - restedAt < BUSY_MS) continue;
        await (early ? sleep(dueAt - now, undefined, { signal }) : nextTurn());
        restedAt = performance.now();
      }
      atStart = false;
      if (reader.damaged) return 'The rest of the recording is damaged.';
    }
    return 'The recording has ended.';
  }

  #emit(record: Buffer): void {
    const kind = markerKind(record);
    if (kind === MARKER.opened) this.sink.opened(markerValue(record));
    else if (kind === MARKER.lost) this.sink.lost({ status: 'connecting' });
    else if (byteIs(record, 1, PacketType.ISP_STA) && record.length >= STATE.bytes) this.#emitState(record);
    else this.sink.packet(record);
  }

  #emitState(recorded: Buffer): void {
    this.#state = recorded;
    const state = asAnswer(recorded, 0);
    state.writeFloatLE(recorded.readFloatLE(STATE.speedAt) * this.speed, STATE.speedAt);
    if (this.#viewPlid !== undefined) state[STATE.viewPlidAt] = this.#viewPlid;
    this.sink.packet(state);
  }
}
