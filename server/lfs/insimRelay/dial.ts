// Gantry as a relay's client.
import type { RelayHostInfo } from '../../../shared/protocol/relay';
import { notNow } from '../../../shared/refusal';
import { Framer } from '../framer';
import { openWire, type GameAddress, type Wire } from '../wire';
import { readHostList, RELAY, relayTiny } from './protocol';

const LIST_PATIENCE_MS = 5000;
const MAX_HOSTS = 2000;

const NOT_A_RELAY = 'The program on that port does not answer as an InSim Relay. Check the port.';

/** Anyone may read these, so they name neither the relay nor a password. */
function explainBreak(code: string | undefined): string {
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return "The relay's host name was not found. Check its spelling.";
  if (code === 'ECONNREFUSED') return 'No relay is listening at that address. Check it, and that the relay is running.';
  if (code === undefined || code === 'ECONNRESET' || code === 'EPIPE') return 'The relay closed the connection.';
  return 'The relay cannot be reached. Check its address and the firewall.';
}

/** Sends `first` once connected. Nothing is heard after `failed`, or after the wire is destroyed. */
export function dialRelay(
  { host, port }: GameAddress,
  first: Buffer,
  listener: { packet: (packet: Buffer) => void; failed: (reason: string) => void },
): Pick<Wire, 'write' | 'destroy'> {
  const framer = new Framer(1);
  let ended = false;
  function destroy(): void {
    ended = true;
    wire.destroy();
  }
  function fail(reason: string): void {
    if (ended) return;
    destroy();
    listener.failed(reason);
  }
  const wire = openWire(
    { host, port },
    {
      ready: () => wire.write(first),
      chunk: (bytes) => framer.push(bytes, (packet) => ended || listener.packet(packet)) || fail(NOT_A_RELAY),
      datagram: () => undefined,
      broke: (code) => fail(explainBreak(code)),
    },
  );
  return { write: (packet) => wire.write(packet), destroy };
}

export function listHosts(address: GameAddress): Promise<RelayHostInfo[]> {
  return new Promise((resolve, reject) => {
    const all: RelayHostInfo[] = [];
    function end(problem?: string): void {
      clearTimeout(timer);
      wire.destroy();
      if (problem) reject(notNow(problem));
      else resolve(all);
    }
    const silent = 'No host list came from that address. Check it, the port and the firewall.';
    const timer = setTimeout(() => end(all.length > 0 ? undefined : silent), LIST_PATIENCE_MS);
    const wire = dialRelay(address, relayTiny(RELAY.askHosts, 1), {
      packet(packet) {
        if (packet[1] !== RELAY.hosts) return;
        const { hosts, last } = readHostList(packet);
        if (all.push(...hosts) >= MAX_HOSTS || last) end();
      },
      failed: end,
    });
  });
}
