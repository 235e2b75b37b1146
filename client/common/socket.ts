import { io, type Socket } from 'socket.io-client';
import { pageAt } from '../../shared/pages';
import { create } from 'zustand';

const KEY = 'gantry.token';

/** The crew's link ends in `#token=…`. It is kept, and taken out of the address so that a stream cannot show it. */
function takeToken(): string | undefined {
  const given = new URLSearchParams(location.hash.slice(1)).get('token') ?? undefined;
  if (given) history.replaceState(null, '', location.pathname + location.search);
  try {
    if (given) localStorage.setItem(KEY, given);
    return localStorage.getItem(KEY) ?? undefined;
  } catch {
    // A browser may forbid storage; the link then works for this visit.
    return given;
  }
}

export const token: string | undefined = takeToken();

/** The desk's own copies of the overlay are not the one on air, even when the desk is a dock in OBS. */
const isCopy = ['monitor', 'sample'].some((name) => new URLSearchParams(location.search).has(name));

/** The page's one connection to the server. It retries for ever, and quickly, since the page may be on air. */
export const socket: Socket = io({
  transports: ['websocket'],
  reconnectionDelay: 300,
  reconnectionDelayMax: 1000,
  auth: { token, page: isCopy ? undefined : pageAt(location.pathname) },
});

// socket.io does not retry after the server has ended a connection on purpose.
socket.on('disconnect', (reason) => {
  if (reason === 'io server disconnect') setTimeout(() => socket.connect(), 1000);
});

/** Whether this page may control the broadcast. Assumed true until the server says otherwise. */
export const useIsCrew = create(() => true);

socket.on('access', ({ crew }: { crew: boolean }) => useIsCrew.setState(crew, true));
