// socket.io takes each event through its adapter, parser and transport, and sends bytes in two writes. At a hundred
// sets a second that costs more than the timing does. So a channel's update is framed here, once for all its clients.
import type { Duplex } from 'node:stream';
import type { Socket } from 'socket.io';

/** Sends one event to one client. */
export type Delivery = (socket: Socket) => void;

// The first byte of a WebSocket frame, and what its second says of a length that does not fit there (RFC 6455, 5.2).
const FINAL_TEXT = 0x81;
const FINAL_BINARY = 0x82;
const LENGTH_IN_2_BYTES = 126;
const LENGTH_IN_8_BYTES = 127;
const WEBSOCKET_OPEN = 1;

// What stands before a message of engine.io, and in it before socket.io's plain event and its event with one attachment.
const MESSAGE = '4';
const EVENT = '2';
const BINARY_EVENT = '51-';

/** What engine.io and ws keep private. */
interface Connection {
  writeBuffer: unknown[];
  transport: { supportsBinary: boolean; socket?: { readyState: number; _socket?: Duplex | null } };
}

const connectionOf = (socket: Socket): Connection => socket.conn as unknown as Connection;

/** The first packet that is waiting to go to a client. Nothing else shows that a client has stopped reading. */
export const headOfQueue = (socket: Socket): unknown => connectionOf(socket).writeBuffer[0];

/** The TCP stream of a WebSocket client, if nothing is waiting to go to it. */
function idleStreamOf(socket: Socket): Duplex | undefined {
  const { writeBuffer, transport } = connectionOf(socket);
  if (writeBuffer.length > 0 || transport.socket?.readyState !== WEBSOCKET_OPEN) return undefined;
  // A client can ask for base64 even over a WebSocket.
  if (!transport.supportsBinary) return undefined;
  const stream = transport.socket._socket;
  return stream?.writableLength === 0 ? stream : undefined;
}

/** The bytes of `before`, and then a frame whose last `size` bytes are left to be filled. */
function openFrame(kind: number, size: number, before?: Buffer): Buffer {
  const at = before?.length ?? 0;
  const lengthBytes = size < LENGTH_IN_2_BYTES ? 0 : size <= 0xffff ? 2 : 8;
  const bytes = Buffer.allocUnsafe(at + 2 + lengthBytes + size);
  if (before) bytes.set(before);
  bytes[at] = kind;
  bytes[at + 1] = lengthBytes === 0 ? size : lengthBytes === 2 ? LENGTH_IN_2_BYTES : LENGTH_IN_8_BYTES;
  if (lengthBytes === 2) bytes.writeUInt16BE(size, at + 2);
  if (lengthBytes === 8) bytes.writeBigUInt64BE(BigInt(size), at + 2);
  return bytes;
}

function textFrame(packet: string): Buffer {
  const text = MESSAGE + packet;
  const size = Buffer.byteLength(text);
  const frame = openFrame(FINAL_TEXT, size);
  frame.write(text, frame.length - size);
  return frame;
}

/** A client that polls, or has fallen behind, gets the same packets through engine.io's queue. */
function delivery(frames: Buffer, packets: (string | Uint8Array)[]): Delivery {
  return (socket) => {
    const stream = idleStreamOf(socket);
    if (stream) stream.write(frames);
    else for (const packet of packets) socket.conn.write(packet);
  };
}

export function jsonEvent(name: string, ...payload: unknown[]): Delivery {
  const packet = EVENT + JSON.stringify([name, ...payload]);
  return delivery(textFrame(packet), [packet]);
}

/** For an event whose one argument is bytes, and whose announcement is therefore always the same. */
export function bytesEvent(name: string): (bytes: Uint8Array) => Delivery {
  const announcement = BINARY_EVENT + JSON.stringify([name, { _placeholder: true, num: 0 }]);
  const announcementFrame = textFrame(announcement);
  return (bytes) => {
    const frames = openFrame(FINAL_BINARY, bytes.length, announcementFrame);
    frames.set(bytes, frames.length - bytes.length);
    return delivery(frames, [announcement, bytes]);
  };
}
