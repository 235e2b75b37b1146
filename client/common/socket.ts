import { io, type Socket } from 'socket.io-client';
import { token } from './token';

/** The page's one connection to the relay. It retries for ever, and quickly, since the page may be on air. */
export const socket: Socket = io({
  transports: ['websocket'],
  reconnectionDelay: 300,
  reconnectionDelayMax: 1000,
  auth: { token },
});

// socket.io does not retry after the server has ended a connection on purpose.
socket.on('disconnect', (reason) => {
  if (reason === 'io server disconnect') setTimeout(() => socket.connect(), 1000);
});
