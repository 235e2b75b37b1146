// A recording is a line that names the format, a line of JSON, and then InSim packets as the game sent them. Between
// the packets stand markers of four bytes: a zero (which no packet begins with), a kind, and a 16-bit value.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { PacketType, SmallType } from 'node-insim/packets';
import type { GameEvent } from '../../../shared/game/events';
import { recordingHeader, type RecordingHeader } from '../../../shared/protocol/recordings';
import { badInput } from '../../../shared/refusal';
import { Decoder } from '../decoder';
import { NOTE_TYPE } from './notes';

/** Version 2 added notes, and version 3 where a noted event was. A file need have neither. */
const VERSION = 3;
export const MAX_HEADER_BYTES = 1000;
/** A file is checked in slices, so that the camera is not held up. */
const SLICE_BYTES = 256_000;
const MAX_PACKET_BYTES = 1020;

/** `wait` holds the real milliseconds since the packet before, and `opened` the position interval. */
export const MARKER = { wait: 1, opened: 2, lost: 3 } as const;

/** Only these are written or played. Chat, typed text, admin commands and players' addresses travel in others. */
const ALLOWED = new Set(
  (
    'VER TINY SMALL STA ISM RIP RST REO NCN CNL CPR NPL PLP PLL CRS TOC ' +
    'LAP SPX PLA PIT PSF PEN FLG FIN RES MCI CON OBH HLV'
  )
    .split(' ')
    .map((name): number => PacketType[`ISP_${name}` as keyof typeof PacketType]),
);

export const byteIs = (record: Uint8Array, at: number, value: number): boolean => record[at] === value;

export const mayRecord = (packet: Buffer): boolean =>
  (ALLOWED.has(packet[1] ?? 0) || byteIs(packet, 1, NOTE_TYPE)) &&
  (!byteIs(packet, 1, PacketType.ISP_SMALL) || byteIs(packet, 3, SmallType.SMALL_RTP));

export const marker = (kind: number, value = 0): Buffer => Buffer.from([0, kind, value & 0xff, value >> 8]);

const waitMarkers: Buffer[] = [];

/** One comes before every set, so each is kept, outside the pool that it would hold on to. It must not be changed. */
export const waitMarker = (ms: number): Buffer => (waitMarkers[ms] ??= Buffer.alloc(4, marker(MARKER.wait, ms)));

/** The kind of a marker; undefined for a packet. */
export const markerKind = (record: Buffer): number | undefined => (record[0] === 0 ? record[1] : undefined);
export const markerValue = (record: Buffer): number => record.readUInt16LE(2);

/** A copy of the packet that counts as the answer to that request. */
export function asAnswer(packet: Buffer, requestId: number): Buffer {
  const copy = Buffer.from(packet);
  copy[2] = requestId;
  return copy;
}

export const encodeHeader = (header: RecordingHeader): Buffer =>
  Buffer.from(`Gantry recording ${VERSION}\n${JSON.stringify(header)}\n`);

/** `size` is where the records begin. Throws a Refusal with the cause. */
export function readHeader(start: Buffer): { header: RecordingHeader; size: number } {
  const [lines, version, json] =
    /^Gantry recording (\d+)\n(?:(.*)\n)?/.exec(start.toString('latin1', 0, MAX_HEADER_BYTES)) ?? [];
  if (!lines) throw badInput("That is not a Gantry recording. The game's own replays are opened in the game.");
  if (Number(version) > VERSION) throw badInput('That recording is from a newer Gantry.');
  try {
    return { header: recordingHeader.parse(JSON.parse(json ?? '')), size: lines.length };
  } catch {
    throw badInput('That recording is damaged at its start.');
  }
}

/** Cuts a recording's body into markers and packets. An incomplete last one is left out. */
export class RecordReader {
  /** Set at the first thing that is not a record. Nothing is read after it. */
  damaged = false;
  /** The size of the records given so far. */
  bytesRead = 0;
  #rest: Buffer = Buffer.alloc(0);

  *read(chunk: Buffer): Generator<Buffer> {
    const bytes = this.#rest.length > 0 ? Buffer.concat([this.#rest, chunk]) : chunk;
    let at = 0;
    while (!this.damaged && at + 4 <= bytes.length) {
      const size = bytes.readUInt8(at) * 4 || 4;
      if (at + size > bytes.length) break;
      const record = bytes.subarray(at, (at += size));
      const kind = markerKind(record);
      this.damaged = kind === undefined ? !mayRecord(record) : kind < MARKER.wait || kind > MARKER.lost;
      if (this.damaged) break;
      this.bytesRead += size;
      yield record;
    }
    this.#rest = bytes.subarray(this.damaged ? bytes.length : at);
  }
}

/** Decodes records into events. */
export function eventsOf(records: Iterable<Buffer>): GameEvent[] {
  const events: GameEvent[] = [];
  let decoder: Decoder | undefined;
  for (const record of records) {
    const kind = markerKind(record);
    if (kind === MARKER.opened) decoder = new Decoder(markerValue(record));
    if (kind === MARKER.lost) events.push({ type: 'disconnected' });
    const event = kind === undefined && decoder?.decode(record);
    if (event) events.push(event);
  }
  return events;
}

/** `size` leaves out a torn end. Throws a Refusal if the file cannot be played, or holds packets that are never recorded. */
export async function checkRecording(file: Buffer): Promise<{ header: RecordingHeader; size: number }> {
  const { header, size: start } = readHeader(file);
  const [first] = eventsOf(new RecordReader().read(file.subarray(start, start + MAX_HEADER_BYTES)));
  if (first?.type !== 'connected' || first.intervalMs < 10)
    throw badInput("That recording does not begin with the game's version.");

  const reader = new RecordReader();
  for (let at = start; at < file.length && !reader.damaged; at += SLICE_BYTES) {
    Array.from(reader.read(file.subarray(at, at + SLICE_BYTES)));
    await nextTurn();
  }
  const size = start + reader.bytesRead;
  // A power cut can leave zeros where the last writes should have been.
  const rest = file.subarray(size + MAX_PACKET_BYTES);
  if (!rest.equals(Buffer.alloc(rest.length))) throw badInput(`That recording is damaged at byte ${size}.`);
  return { header, size };
}
