// Gantry as a relay's client.
import type { RelayHostInfo } from '../../../shared/protocol/relay';
import { notNow } from '../../../shared/refusal';
import { Framer } from '../framer';
import type { GameAddress } from '../address';
import { openSocket, type GameSocket } from '../socket';
import { readHostList, RELAY, relayTiny } from './protocol';

const LIST_TIMEOUT_MS = 5000;
const MAX_HOSTS = 2000;

const NOT_A_RELAY = 'The program on that port does not answer as an InSim Relay. Check the port.';

/** Anyone may read these, so they name neither the relay nor a password. */
function explainFailure(code: string | undefined): string {
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return "The relay's host name was not found. Check its spelling.";
  if (code === 'ECONNREFUSED') return 'No relay is listening at that address. Check it, and that the relay is running.';
  if (code === undefined || code === 'ECONNRESET' || code === 'EPIPE') return 'The relay closed the connection.';
  return 'The relay cannot be reached. Check its address and the firewall.';
}

/** Sends `first` once connected. The listener is not called after `failed` or `destroy`. */
export function connectToRelay(
  { host, port }: GameAddress,
  first: Buffer,
  listener: { packet: (packet: Buffer) => void; failed: (reason: string) => void },
): Pick<GameSocket, 'write' | 'destroy'> {
  const framer = new Framer(1);
  let ended = false;
  function destroy(): void {
    ended = true;
    socket.destroy();
  }
  function fail(reason: string): void {
    if (ended) return;
    destroy();
    listener.failed(reason);
  }
  const socket = openSocket(
    { host, port },
    {
      ready: () => socket.write(first),
      chunk: (bytes) => framer.push(bytes, (packet) => ended || listener.packet(packet)) || fail(NOT_A_RELAY),
      datagram: () => undefined,
      failed: (code) => fail(explainFailure(code)),
    },
  );
  return { write: (packet) => socket.write(packet), destroy };
}

export function listHosts(address: GameAddress): Promise<RelayHostInfo[]> {
  return new Promise((resolve, reject) => {
    const all: RelayHostInfo[] = [];
    function end(problem?: string): void {
      clearTimeout(timer);
      socket.destroy();
      if (problem) reject(notNow(problem));
      else resolve(all);
    }
    const silent = 'No host list came from that address. Check it, the port and the firewall.';
    const timer = setTimeout(() => end(all.length > 0 ? undefined : silent), LIST_TIMEOUT_MS);
    const socket = connectToRelay(address, relayTiny(RELAY.askHosts, 1), {
      packet(packet) {
        if (packet[1] !== RELAY.hosts) return;
        const { hosts, last } = readHostList(packet);
        if (all.push(...hosts) >= MAX_HOSTS || last) end();
      },
      failed: end,
    });
  });
}
