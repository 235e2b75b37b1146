import type { Failure } from './connection';
import type { GameAddress } from './address';

/** What went wrong and what to do about it. Anyone may read this, so it names the port but not the host. */
export function explain(failure: Failure, { port, transport }: GameAddress): string {
  const openPort = `type /insim ${port} in its chat`;
  if (failure === 'noAnswer' && transport === 'udp') {
    return `Nothing answers on UDP port ${port}. Start LFS and ${openPort}. Over UDP, a wrong password or a firewall looks the same.`;
  }
  const explanations: Record<Failure, string> = {
    notListening: `LFS is not listening on port ${port}. Start the game and ${openPort}.`,
    unknownHost: "The game's host name was not found. Check its spelling in Set-up.",
    unreachable: `Nothing answers on port ${port}. Start LFS and ${openPort}; on another PC, check the address and the firewall.`,
    turnedAway:
      "LFS turned Gantry away, which usually means a wrong password. Enter the game's admin password in Set-up. " +
      'LFS also takes no more than 8 InSim programs.',
    noAnswer: `Port ${port} is open, but silent. LFS may be loading or frozen, or the port is in use by another program.`,
    notTheGame: `Port ${port} is in use by another program. Give LFS another port with /insim, and enter it in Set-up.`,
    tooOld: 'This LFS is too old for Gantry. Update it to 0.7 or later.',
    closed: 'LFS closed the connection. Gantry will reconnect by itself.',
    wentSilent: 'LFS has stopped answering; it may be loading or frozen. Gantry will reconnect by itself.',
    garbled: 'LFS sent data that makes no sense. Gantry will reconnect by itself.',
  };
  return explanations[failure];
}
