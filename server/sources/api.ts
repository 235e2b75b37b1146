import type { Source } from '../../shared/protocol/link';
import { messageOf } from '../../shared/refusal';
import { Signal } from '../../shared/signal';
import { openDemoFeed } from './demo/feed';
import { SourceChoice } from './sourceChoice';
import type { OpenFeed } from '../lfs/feed';
import { GameFeed, type GameFeedOptions } from '../lfs/gameFeed';
import { addressKey, type GameAddress } from '../lfs/address';
import { RelayFeed } from '../lfs/insimRelay/relayFeed';
import type { Api } from '../web/api';
import type { Store } from '../store/store';
import type { Game } from '../lfs/game';
import type { Options } from '../options';
import type { Lifecycle } from '../../shared/lifecycle';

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
  /**
   * Says how to open one kind of source. `open` may refuse, and the present source then stays. `prepare` runs before a
   * source is opened that the operator did not just choose.
   */
  provide<Kind extends Source['kind']>(
    kind: Kind,
    open: (source: SourceOf<Kind>) => OpenFeed,
    prepare?: () => Promise<void>,
  ): void;
  /** Says how the game at an address is to be linked to, if not by plain TCP. */
  tune(tuningOf: (address: GameAddress) => Tuning): void;
  /** Follows another source, and remembers it. A password that is left out stays as it was. */
  choose(source: Source, password: string | undefined): Promise<void>;
  /** Opens the source again if how it is linked to has changed. */
  refresh(): void;
  /** Opens the source of the flags, or else the one that was remembered. */
  open(): Promise<void>;
}

const NOTHING = { what: '', how: '' };

const isLive = ({ kind }: Source): boolean => kind === 'lfs' || kind === 'relay';
const keyOf = (source: Source): string => (source.kind === 'lfs' ? addressKey(source) : JSON.stringify(source));

interface Needs extends Api {
  options: Pick<Options, 'source' | 'gamePassword' | 'intervalMs' | 'log'>;
  store: Store;
  game: Game;
  lifecycle: Lifecycle;
  report: (error: unknown) => void;
  demoStartsAfter: Promise<unknown> | undefined;
}

export function serveSources(needs: Needs): Sources {
  const { commands, channels, options, store, game, lifecycle, report, demoStartsAfter } = needs;
  const choice = new SourceChoice(store, options.source, options.gamePassword);
  const chosen = new Signal();
  const { intervalMs } = options;
  let tuningOf: (address: GameAddress) => Tuning = () => ({});

  const openers = new Map<string, (source: never) => OpenFeed>();
  const preparers = new Map<string, (() => Promise<void>) | undefined>();
  const provide: Sources['provide'] = (kind, open, prepare) => {
    openers.set(kind, open);
    preparers.set(kind, prepare);
  };
  provide(
    'lfs',
    (at) => (sink) => new GameFeed({ ...at, ...tuningOf(at), password: choice.passwords.inUse, intervalMs }, sink),
  );
  provide(
    'demo',
    ({ race }) =>
      (sink) =>
        openDemoFeed({ race, intervalMs, startsAfter: demoStartsAfter }, sink),
  );
  provide('relay', (at) => (sink) => new RelayFeed({ ...at, spectatorPassword: choice.relayPassword(at) }, sink));

  function openerOf(wanted: Source): OpenFeed {
    const open = openers.get(wanted.kind);
    if (!open) throw new Error(`Nothing provides the ${wanted.kind} source.`);
    return open(wanted as never);
  }

  let opened = NOTHING;
  /** Choosing the game again while on air must not wipe the timing. */
  async function use(open: OpenFeed): Promise<void> {
    const { source } = choice;
    const before = opened;
    const how = source.kind === 'lfs' ? [choice.passwords.inUse, tuningOf(source)] : choice.lastRelay;
    opened = { what: keyOf(source), how: JSON.stringify(how) };
    const sameGame = isLive(source) && opened.what === before.what;
    chosen.emit();
    if (!sameGame || opened.how !== before.how) await game.use(open, { sameGame });
  }

  async function openChosen(): Promise<void> {
    try {
      await use(openerOf(choice.source));
    } catch (error) {
      // Never the demo instead: it could go on air unnoticed.
      const reason = `${messageOf(error)} Choose a source in Set-up.`;
      await use((sink) => {
        sink.lost({ status: 'down', reason });
        return { send: () => false, close: () => Promise.resolve() };
      });
      opened = NOTHING;
    }
  }

  const linkChanged = channels.serve('link', () => {
    const { kind } = choice.source;
    return { ...game.status, source: kind, demo: kind === 'demo' };
  });
  const sourceChanged = channels.serve('source', () => {
    const { source, lastGame, lastRelay, passwords } = choice;
    return {
      source,
      lastGame,
      hasPassword: passwords.inUse !== '',
      lastRelay: lastRelay && { host: lastRelay.host, port: lastRelay.port, hasPassword: lastRelay.password !== '' },
      gameVersion: game.hello?.gameVersion ?? null,
    };
  });
  function changed(): void {
    linkChanged();
    sourceChanged();
  }

  game.statusChanged.on(({ reason }) => {
    const { hello } = game;
    const { kind } = choice.source;
    if (hello && !reason)
      options.log(kind === 'lfs' ? `Connected to LFS ${hello.gameVersion}.` : `Following the ${kind}.`);
    if (reason) options.log(reason);
    changed();
  });

  let running = false;
  lifecycle.onClose(() => void (running = false));
  async function reconsider(): Promise<void> {
    await preparers.get(choice.source.kind)?.();
    changed();
    if (!running) return;
    if (isLive(choice.source) || keyOf(choice.source) !== opened.what) await openChosen();
    else chosen.emit();
  }
  const refresh = (): void => void reconsider().catch(report);
  choice.changed.on(refresh);

  async function choose(source: Source, password: string | undefined): Promise<void> {
    const open = openerOf(source);
    const saving = choice.choose(source, password);
    changed();
    await Promise.all([use(open), saving]);
  }
  commands.handle('source.set', ({ source, password }) => choose(source, password));

  return {
    get current() {
      return choice.source;
    },
    get live() {
      return isLive(choice.source);
    },
    get passwords() {
      return choice.passwords;
    },
    chosen,
    provide,
    tune: (given) => void (tuningOf = given),
    choose,
    refresh,
    open() {
      running = true;
      return openChosen();
    },
  };
}
