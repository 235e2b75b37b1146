import { logosOf } from '../../league/look/profiles';
import { KEYS, type PublicState } from './messages';
import { RedisConnection } from './redisConnection';

const TIMEOUT_MS = 60_000;
const CHECK_MS = 1000;

/** The look's logos, and the drivers' photos and teams' logos. */
export const logosInUse = ({ look, images = [] }: PublicState): Set<string> =>
  new Set([...(look ? logosOf(look) : []), ...images.map(({ file }) => file)]);

/** Logos are too large to repeat with every whole state, so they are kept in a hash, over a separate connection. */
export class LogoStore {
  readonly #redis: RedisConnection;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(url: string) {
    this.#redis = new RedisConnection(url, TIMEOUT_MS);
  }

  /** Keeps Redis holding exactly the logos in use, also after it has lost them. */
  keepInSync(inUse: () => Set<string>, read: (file: string) => Promise<Buffer>): void {
    const check = async (): Promise<void> => {
      const held = new Set(await this.#redis.run((redis) => redis.hKeys(KEYS.logos)));
      const wanted = inUse();
      for (const file of [...wanted].filter((one) => !held.has(one))) {
        const bytes = await read(file).catch(() => undefined);
        if (bytes) await this.#redis.run((redis) => redis.hSet(KEYS.logos, file, bytes.toString('base64')));
      }
      const unused = [...held].filter((one) => !wanted.has(one));
      if (unused.length > 0) await this.#redis.run((redis) => redis.hDel(KEYS.logos, unused));
    };
    const again = (): void => {
      if (!this.#closed) this.#timer = setTimeout(() => this.keepInSync(inUse, read), CHECK_MS).unref();
    };
    // The publisher reports any problem with Redis.
    check().then(again, again);
  }

  async fetch(file: string): Promise<Buffer | undefined> {
    const text = await this.#redis.run((redis) => redis.hGet(KEYS.logos, file)).catch(() => null);
    return text === null ? undefined : Buffer.from(text, 'base64');
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#redis.close();
  }
}
