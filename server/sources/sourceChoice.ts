import { z } from 'zod';
import { DEFAULT_INSIM_PORT, hostName, portNumber, sourceSchema, type Source } from '../../shared/protocol/link';
import type { Setting } from '../../shared/setting';
import type { Signal } from '../../shared/signal';
import { sameAddress, type GameAddress } from '../lfs/address';
import type { Store } from '../store/store';

const address = z.object({ host: hostName, port: portNumber });
const remembered = z.object({
  source: sourceSchema,
  lastGame: address,
  password: z.string(),
  /** Apart from the game's, so that neither password is ever sent to the other's address. */
  lastRelay: address.extend({ password: z.string() }).nullable().default(null),
});
type Remembered = z.output<typeof remembered>;

const FIRST: Remembered = {
  source: { kind: 'demo' },
  lastGame: { host: '127.0.0.1', port: DEFAULT_INSIM_PORT },
  password: '',
  lastRelay: null,
};

const relayPasswordIn = ({ lastRelay }: Remembered, relay: GameAddress): string =>
  lastRelay && sameAddress(lastRelay, relay) ? lastRelay.password : '';

/** Which source to follow, and with what password. A flag or a variable overrules the file, and is not stored. */
export class SourceChoice {
  readonly #file: Setting<Remembered>;
  /** From the command line, or from the desk in this run. These go before the file's. */
  #source: Source | undefined;
  #password: string | undefined;

  constructor(store: Store, source: Source | undefined, password: string | undefined) {
    this.#file = store.open('source.json', { version: 1, schema: remembered, initial: FIRST });
    this.#source = source;
    this.#password = password;
  }

  get changed(): Signal<Remembered> {
    return this.#file.changed;
  }

  get source(): Source {
    return this.#source ?? this.#file.value.source;
  }

  get passwords(): { inUse: string; stored: string } {
    const stored = this.#file.value.password;
    return { inUse: this.#password ?? stored, stored };
  }

  get lastGame(): Remembered['lastGame'] {
    const { source } = this;
    return source.kind === 'lfs' ? { host: source.host, port: source.port } : this.#file.value.lastGame;
  }

  get lastRelay(): Remembered['lastRelay'] {
    return this.#file.value.lastRelay;
  }

  relayPassword(relay: GameAddress): string {
    return relayPasswordIn(this.#file.value, relay);
  }

  /** It holds at once, and the promise is the file's. A password that is left out stays as it was. */
  choose(source: Source, password: string | undefined): Promise<void> {
    const previous = this.#source;
    this.#source = source;
    if (source.kind !== 'relay') this.#password = password ?? this.#password;
    return this.#file.update((stored) => {
      const game = [source, previous].find((one) => one?.kind === 'lfs');
      const next = { ...stored, source, lastGame: game ? { host: game.host, port: game.port } : stored.lastGame };
      if (source.kind !== 'relay') return { ...next, password: password ?? stored.password };
      const { host, port } = source;
      return { ...next, lastRelay: { host, port, password: password ?? relayPasswordIn(stored, source) } };
    });
  }
}
