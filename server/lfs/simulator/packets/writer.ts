import type { PacketType } from 'node-insim/packets';
import { degreesToWord } from '../../../../shared/camera/words';
import { clamp } from '../../../../shared/maths';
import { encodeText } from '../../text';

/** Writes fields one after another, in the order of the specification's structs. What is not written stays zero. */
export class PacketWriter {
  readonly bytes: Buffer;
  #at = 0;

  constructor(size: number) {
    this.bytes = Buffer.alloc(size);
  }

  byte(...values: number[]): this {
    for (const value of values) this.bytes[this.#at++] = value;
    return this;
  }

  word(...values: number[]): this {
    for (const value of values) this.#at = this.bytes.writeUInt16LE(Math.round(value) & 0xffff, this.#at);
    return this;
  }

  int(...values: number[]): this {
    for (const value of values) this.#at = this.bytes.writeInt32LE(Math.round(value) | 0, this.#at);
    return this;
  }

  float(...values: number[]): this {
    for (const value of values) this.#at = this.bytes.writeFloatLE(value, this.#at);
    return this;
  }

  text(value: string | Buffer, size: number): this {
    Buffer.from(value).copy(this.bytes, this.#at, 0, size);
    this.#at += size;
    return this;
  }

  nickname(value: string): this {
    return this.text(encodeText(value, 23, { escape: false }), 24);
  }
}

/** Starts an InSim packet; its fourth byte comes next. */
export const packet = (type: PacketType, size: number, requestId = 0): PacketWriter =>
  new PacketWriter(size).byte(size / 4, type, requestId);

export const angleByte = (degrees: number): number => degreesToWord(degrees) >> 8;
export const signedByte = (value: number): number => clamp(Math.round(value), -127, 127);
