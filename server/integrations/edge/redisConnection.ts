import { createClient, type RedisClientType as Client } from 'redis';

const makeClient = (url: string): Client =>
  createClient({ url, disableOfflineQueue: true, socket: { reconnectStrategy: false, connectTimeout: 3000 } });

const RECONNECT_MS = 500;

/** Redis's own message can quote the refused command with its password, so it is never passed on. */
export function explainRedis(error: unknown): string {
  const { message = '', code = '' } = error as { message?: string; code?: string };
  if (/WRONGPASS|NOAUTH|AUTH/.test(message)) return 'Redis refused the password. Check the Redis URL.';
  if (/^NOPERM|^READONLY/.test(message)) return 'This Redis, or its user, does not allow that. Check the Redis URL.';
  if (/^OOM|^MISCONF/.test(message)) return 'Redis is out of memory or disk space.';
  if (/DB index/.test(message)) return 'Redis has no database of that number. Check the Redis URL.';
  if (/CERT|SSL|TLS|SIGNATURE/.test(code)) return "Redis's certificate was not accepted. Check the Redis URL.";
  if (code === 'ENOTFOUND') return "Redis's host name was not found. Check the Redis URL.";
  return 'Redis is not answering. Check that it is running.';
}

/** Connects when a command needs it. Commands are never queued for Redis's return: each works soon, or fails. */
export class RedisConnection {
  #connection: { client: Client; ready: Promise<unknown> } | undefined;
  #failure: { error: unknown; atMs: number } | undefined;
  #closed = false;

  /** A connection that stops answering is dropped after `timeoutMs`. */
  constructor(
    private readonly url: string,
    private readonly timeoutMs: number,
  ) {}

  async run<Result>(command: (client: Client) => Promise<Result>): Promise<Result> {
    if (this.#closed) throw new Error('Closed.');
    if (this.#failure && performance.now() - this.#failure.atMs < RECONNECT_MS) throw this.#failure.error;
    const connection = (this.#connection ??= this.#connect());
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error('Timed out.')), this.timeoutMs).unref();
    });
    try {
      return await Promise.race([connection.ready.then(() => command(connection.client)), late]);
    } catch (error) {
      if (this.#connection === connection) {
        this.#failure = { error, atMs: performance.now() };
        this.#disconnect();
      }
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  close(): void {
    this.#closed = true;
    this.#disconnect();
  }

  #connect(): { client: Client; ready: Promise<unknown> } {
    // Each error also fails a command, which is where it is handled.
    const client = makeClient(this.url).on('error', () => undefined);
    return { client, ready: client.connect() };
  }

  #disconnect(): void {
    const connection = this.#connection;
    this.#connection = undefined;
    const destroy = (): void => void (connection?.client.isOpen && connection.client.destroy());
    destroy();
    // One that was still connecting may yet succeed.
    connection?.ready.then(destroy, destroy);
  }
}
