export interface GameAddress {
  host: string;
  port: number;
  /** TCP unless it says otherwise. */
  transport?: 'tcp' | 'udp';
}

/** The game listens on IPv4 only, and `localhost` may resolve to IPv6 first. */
export const gameHost = (host: string): string => (host.toLowerCase() === 'localhost' ? '127.0.0.1' : host);

export const addressKey = ({ host, port }: GameAddress): string => `${gameHost(host).toLowerCase()}:${port}`;
export const sameAddress = (a: GameAddress, b: GameAddress): boolean => addressKey(a) === addressKey(b);
