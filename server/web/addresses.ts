import type { IncomingMessage } from 'node:http';
import { networkInterfaces } from 'node:os';
import proxyAddr from 'proxy-addr';
import { isLoopback } from './origin';

const listensEverywhere = (host: string): boolean => host === '0.0.0.0' || host === '::';
const origin = (host: string, port: number): string => `http://${host.includes(':') ? `[${host}]` : host}:${port}`;

/** Where a program on this PC finds a server that listens on `host`. */
export const ownAddress = (host: string, port: number): string =>
  origin(listensEverywhere(host) ? '127.0.0.1' : host, port);

/** Where other machines find it. */
export function networkAddresses(host: string, port: number): string[] {
  if (!listensEverywhere(host)) return isLoopback(host) ? [] : [origin(host, port)];
  return Object.values(networkInterfaces())
    .flatMap((addresses = []) => addresses)
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => origin(address, port));
}

export type ClientAddress = (request: IncomingMessage) => string;

/** Who sent a request: the peer or, behind trusted proxies, the address that they added to X-Forwarded-For. */
export function clientAddressBehind(trustedProxies: string[]): ClientAddress {
  const isTrusted = proxyAddr.compile(trustedProxies);
  // Some proxies add the client's port, which changes with each connection. A closed socket has no address.
  return (request) => (proxyAddr(request, isTrusted) ?? '').replace(/(?<=^[\d.]+|\]):\d+$/, '');
}
