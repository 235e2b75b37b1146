import type { Duplex } from 'node:stream';
import type { Socket } from 'socket.io';

const FINAL_TEXT = 0x81;
const FINAL_BINARY = 0x82;
/** A frame's second byte is its length up to this, and otherwise says that two more bytes hold it. */
const SHORT_BYTES = 125;
const LONGEST_BYTES = 0xffff;

/** What engine.io and ws keep private. */
interface Connection {
  readyState: string;
  writeBuffer: unknown[];
  transport: { socket?: { readyState: number; _socket?: Duplex | null } };
}
const WEBSOCKET_OPEN = 1;

const frameStart = (kind: number, size: number): Buffer =>
  Buffer.from(size <= SHORT_BYTES ? [kind, size] : [kind, SHORT_BYTES + 1, size >> 8, size & 0xff]);

/** The TCP stream of a WebSocket client, if nothing is waiting to go to it. */
function idleStreamOf(socket: Socket): Duplex | undefined {
  const { readyState, writeBuffer, transport } = socket.conn as unknown as Connection;
  if (readyState !== 'open' || writeBuffer.length > 0 || transport.socket?.readyState !== WEBSOCKET_OPEN) return;
  const stream = transport.socket._socket;
  return stream?.writableLength === 0 ? stream : undefined;
}

/**
 * An event whose one argument is bytes. socket.io would encode it for each client and send it in two writes, which
 * costs more than all the timing does. This frames it once, and a client that keeps up gets it in one write.
 */
export class BytesEvent {
  readonly #announcement: Buffer;

  constructor(private readonly name: string) {
    // An engine.io message that holds a socket.io binary event with one attachment.
    const text = Buffer.from(`451-["${name}",{"_placeholder":true,"num":0}]`);
    this.#announcement = Buffer.concat([frameStart(FINAL_TEXT, text.length), text]);
  }

  /** Returns the function that sends these bytes to one client. */
  with(bytes: Uint8Array): (socket: Socket) => void {
    const framed =
      bytes.length <= LONGEST_BYTES &&
      Buffer.concat([this.#announcement, frameStart(FINAL_BINARY, bytes.length), bytes]);
    return (socket) => {
      const stream = idleStreamOf(socket);
      if (framed && stream) stream.write(framed);
      else socket.emit(this.name, bytes);
    };
  }
}
