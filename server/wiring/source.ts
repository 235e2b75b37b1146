import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { DEFAULT_INSIM_PORT, hostName, portNumber, sourceSchema, type Source } from '../../shared/protocol/link';
import { messageOf } from '../../shared/refusal';
import { Signal } from '../../shared/signal';
import type { OpenFeed } from '../lfs/feed';
import { GameFeed, type GameFeedOptions } from '../lfs/gameFeed';
import { addressKey, sameAddress, type GameAddress } from '../lfs/wire';
import { RelayFeed } from '../relay/relayFeed';
import type { Core } from './core';

type SourceOf<Kind extends Source['kind']> = Extract<Source, { kind: Kind }>;
export type Tuning = Pick<GameFeedOptions, 'transport' | 'udpPositions' | 'udpBlocked' | 'outSim'>;

export interface Sources {
  readonly current: Source;
  /** A real race, rather than the demo or a recording. */
  readonly live: boolean;
  /** The game's admin password: the one in use, which may be the environment's, and the one on disk. */
  readonly passwords: { inUse: string; stored: string };
  /** Just before a source is opened, the first time too. */
  readonly chosen: Signal;
  /** Says how to open one kind of source. `open` may refuse, and the present source then stays. */
  provide<Kind extends Source['kind']>(kind: Kind, open: (source: SourceOf<Kind>) => OpenFeed): void;
  /** Says how the game at an address is to be linked to, if not by plain TCP. */
  tune(tuningOf: (address: GameAddress) => Tuning): void;
  /** Opens the source of the flags, or else the one that was remembered. */
  open(): Promise<void>;
}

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

export function wireSource({ options, game, store, commands, channels, report }: Core): Sources {
  const file = store.open('source.json', { version: 1, schema: remembered, initial: FIRST });
  const chosen = new Signal();
  let source = options.source ?? file.value.source;
  let password = options.gamePassword ?? file.value.password;
  let { lastRelay } = file.value;
  /** What a flag, a variable or the desk has settled, and a late read of the file therefore leaves alone. */
  const given = { source: options.source !== undefined, password: options.gamePassword !== undefined };
  let tuningOf: (address: GameAddress) => Tuning = () => ({});

  const isLive = (): boolean => source.kind === 'lfs' || source.kind === 'relay';
  const relayPassword = (relay: GameAddress): string =>
    lastRelay && sameAddress(lastRelay, relay) ? lastRelay.password : '';
  const openers = new Map<string, (source: never) => OpenFeed>();
  const provide: Sources['provide'] = (kind, open) => void openers.set(kind, open);
  provide(
    'lfs',
    (at) => (sink) => new GameFeed({ ...at, ...tuningOf(at), password, intervalMs: options.intervalMs }, sink),
  );
  provide('relay', (at) => (sink) => new RelayFeed({ ...at, spectatorPassword: relayPassword(at) }, sink));

  function openerOf(wanted: Source): OpenFeed {
    const open = openers.get(wanted.kind);
    if (!open) throw new Error(`Nothing provides the ${wanted.kind} source.`);
    return open(wanted as never);
  }

  let opened = { what: '', how: '' };
  /** Choosing the game again while on air must not wipe the timing. */
  async function use(open: OpenFeed): Promise<void> {
    const before = opened;
    const how = source.kind === 'lfs' ? [password, tuningOf(source)] : lastRelay;
    opened = { what: source.kind === 'lfs' ? addressKey(source) : JSON.stringify(source), how: JSON.stringify(how) };
    const sameGame = isLive() && opened.what === before.what;
    chosen.emit();
    if (!sameGame || opened.how !== before.how) await game.use(open, { sameGame });
  }

  const lastGame = (): Remembered['lastGame'] =>
    source.kind === 'lfs' ? { host: source.host, port: source.port } : file.value.lastGame;
  const linkChanged = channels.serve('link', () => ({
    ...game.status,
    source: source.kind,
    demo: source.kind === 'demo',
  }));
  const sourceChanged = channels.serve('source', () => ({
    source,
    lastGame: lastGame(),
    hasPassword: password !== '',
    lastRelay: lastRelay && { host: lastRelay.host, port: lastRelay.port, hasPassword: lastRelay.password !== '' },
    gameVersion: game.hello?.gameVersion ?? null,
  }));

  game.statusChanged.on(({ reason }) => {
    const { hello } = game;
    if (hello)
      options.log(source.kind === 'lfs' ? `Connected to LFS ${hello.gameVersion}.` : `Following the ${source.kind}.`);
    if (reason) options.log(reason);
    linkChanged();
    sourceChanged();
  });

  commands.handle('source.set', async (body) => {
    const open = openerOf(body.source);
    const kept = { ...file.value, lastGame: lastGame() };
    source = body.source;
    given.source = true;
    if (source.kind === 'relay') {
      lastRelay = { host: source.host, port: source.port, password: body.password ?? relayPassword(source) };
    } else if (body.password !== undefined) {
      kept.password = password = body.password;
      given.password = true;
    }
    if (source.kind === 'lfs') kept.lastGame = lastGame();
    const opening = use(open);
    linkChanged();
    sourceChanged();
    await Promise.all([opening, file.save({ ...kept, source, lastRelay })]);
  });

  async function openCurrent(): Promise<void> {
    try {
      await use(openerOf(source));
    } catch (error) {
      // Never the demo instead: it could go on air unnoticed.
      const reason = `${messageOf(error)} Choose a source in Set-up.`;
      await use((sink) => {
        sink.lost({ status: 'down', reason });
        return { send: () => false, close: () => Promise.resolve() };
      });
    }
  }

  // The way to a game is also told by its entry in games.json.
  store.readLate.on(() => {
    const before = source;
    if (!given.source) source = file.value.source;
    if (!given.password) password = file.value.password;
    lastRelay = file.value.lastRelay;
    if (isLive() || !isDeepStrictEqual(source, before)) openCurrent().catch(report);
    linkChanged();
    sourceChanged();
  });

  return {
    get current() {
      return source;
    },
    get live() {
      return isLive();
    },
    get passwords() {
      return { inUse: password, stored: file.value.password };
    },
    chosen,
    provide,
    tune: (tuning) => void (tuningOf = tuning),
    open: openCurrent,
  };
}
