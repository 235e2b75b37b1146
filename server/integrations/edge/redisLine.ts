import { createClient, type RedisClientType as Client } from 'redis';

const makeClient = (url: string): Client =>
  createClient({ url, disableOfflineQueue: true, socket: { reconnectStrategy: false, connectTimeout: 3000 } });

const REDIAL_MS = 500;

/** Redis's own words can quote the command that it refused, password and all, so only ours are passed on. */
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

/** One connection, dialled when it is needed. Nothing waits for Redis to come back: a command works soon, or fails. */
export class RedisLine {
  #dialled: { client: Client; ready: Promise<unknown> } | undefined;
  #failure: { error: unknown; atMs: number } | undefined;
  #closed = false;

  /** A line that went dead without closing is given up after `patienceMs`. */
  constructor(
    private readonly url: string,
    private readonly patienceMs: number,
  ) {}

  async run<Result>(command: (client: Client) => Promise<Result>): Promise<Result> {
    if (this.#closed) throw new Error('Closed.');
    if (this.#failure && performance.now() - this.#failure.atMs < REDIAL_MS) throw this.#failure.error;
    const dialled = (this.#dialled ??= this.#dial());
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error('Timed out.')), this.patienceMs).unref();
    });
    try {
      return await Promise.race([dialled.ready.then(() => command(dialled.client)), late]);
    } catch (error) {
      if (this.#dialled === dialled) {
        this.#failure = { error, atMs: performance.now() };
        this.#hangUp();
      }
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  close(): void {
    this.#closed = true;
    this.#hangUp();
  }

  #dial(): { client: Client; ready: Promise<unknown> } {
    // Each error also fails a command, which is where it is handled.
    const client = makeClient(this.url).on('error', () => undefined);
    return { client, ready: client.connect() };
  }

  #hangUp(): void {
    const dialled = this.#dialled;
    this.#dialled = undefined;
    const destroy = (): void => void (dialled?.client.isOpen && dialled.client.destroy());
    destroy();
    // One that was still dialling may yet get through.
    dialled?.ready.then(destroy, destroy);
  }
}
