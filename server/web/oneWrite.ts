import type { Socket } from 'socket.io';

/**
 * socket.io sends a binary event as two packets, and the second only in a later turn: two system calls for each
 * client, with the rest of our work between them. This holds each idle WebSocket while `emit` runs, and then lets
 * both packets go in one write.
 */
export function inOneWrite(sockets: readonly Socket[], emit: () => void): void {
  const held = sockets.filter(({ conn: { transport } }) => transport.name === 'websocket' && transport.writable);
  for (const { conn } of held) conn.transport.writable = false;
  try {
    emit();
  } finally {
    for (const { conn, request } of held) {
      request.socket.cork();
      conn.transport.writable = true;
      conn.transport.emit('ready');
      request.socket.uncork();
    }
  }
}
