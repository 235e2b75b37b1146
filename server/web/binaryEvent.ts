import type { Socket } from 'socket.io';

/**
 * Emits an event whose one argument is bytes. `emit` would encode the same header for every frame, and send the bytes
 * only in a later turn: two system calls for each client, with the rest of our work between them.
 */
export function emitBytes({ conn, request }: Socket, event: string, bytes: Uint8Array): void {
  const { transport } = conn;
  const holding = transport.name === 'websocket' && transport.writable;
  if (holding) transport.writable = false;
  // The socket.io protocol's binary event with one attachment, and then the attachment.
  conn.write(`51-["${event}",{"_placeholder":true,"num":0}]`);
  conn.write(bytes);
  if (!holding) return;
  request.socket.cork();
  transport.writable = true;
  transport.emit('ready');
  request.socket.uncork();
}
