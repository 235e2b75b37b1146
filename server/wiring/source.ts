import { z } from 'zod';
import { DEFAULT_INSIM_PORT, hostName, portNumber, sourceSchema, type Source } from '../../shared/protocol/link';
import { messageOf } from '../../shared/refusal';
import type { OpenFeed } from '../lfs/feed';
import { GameFeed } from '../lfs/gameFeed';
import type { Core } from './core';

type SourceOf<Kind extends Source['kind']> = Extract<Source, { kind: Kind }>;

export interface Sources {
  readonly current: Source;
  /** A real race, rather than the demo or a recording. */
  readonly live: boolean;
  /** Says how to open one kind of source. `open` may refuse, and the present source then stays. */
  provide<Kind extends Source['kind']>(kind: Kind, open: (source: SourceOf<Kind>) => OpenFeed): void;
  /** Opens the source of the flags, or else the one that was remembered. */
  open(): Promise<void>;
}

const remembered = z.object({
  source: sourceSchema,
  lastGame: z.object({ host: hostName, port: portNumber }),
  password: z.string(),
});

export function wireSource({ options, game, store, commands, channels }: Core): Sources {
  const file = store.open('source.json', {
    version: 1,
    schema: remembered,
    initial: { source: { kind: 'demo' }, lastGame: { host: '127.0.0.1', port: DEFAULT_INSIM_PORT }, password: '' },
  });
  let source = options.source ?? file.value.source;
  let password = options.gamePassword ?? file.value.password;
  let gameVersion: string | null = null;

  const openers = new Map<string, (source: never) => OpenFeed>();
  const provide: Sources['provide'] = (kind, open) => void openers.set(kind, open);
  provide(
    'lfs',
    ({ host, port }) =>
      (sink) =>
        new GameFeed({ host, port, password, intervalMs: options.intervalMs }, sink),
  );

  function openerOf(chosen: Source): OpenFeed {
    const open = openers.get(chosen.kind);
    if (!open) throw new Error(`Nothing provides the ${chosen.kind} source.`);
    return open(chosen as never);
  }

  const lastGame = (): typeof file.value.lastGame =>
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
    gameVersion: game.connected ? gameVersion : null,
  }));

  game.on('connected', (event) => {
    gameVersion = event.gameVersion;
    options.log(source.kind === 'lfs' ? `Connected to LFS ${gameVersion}.` : `Following the ${source.kind}.`);
  });
  game.statusChanged.on(({ reason }) => {
    if (reason) options.log(reason);
    linkChanged();
    sourceChanged();
  });

  commands.handle('source.set', async (body) => {
    const open = openerOf(body.source);
    // Choosing the game again while on air must not wipe the timing.
    const unchanged = JSON.stringify([body.source, body.password ?? password]) === JSON.stringify([source, password]);
    const stay = unchanged && source.kind === 'lfs';
    source = body.source;
    password = body.password ?? password;
    const opening = stay ? undefined : game.use(open);
    linkChanged();
    sourceChanged();
    await Promise.all([
      opening,
      file.save({ source, lastGame: lastGame(), password: body.password ?? file.value.password }),
    ]);
  });

  return {
    get current() {
      return source;
    },
    get live() {
      return source.kind === 'lfs' || source.kind === 'relay';
    },
    provide,
    async open() {
      try {
        await game.use(openerOf(source));
      } catch (error) {
        // Never the demo instead: it could go on air unnoticed.
        const reason = `${messageOf(error)} Choose a source in Set-up.`;
        await game.use((sink) => {
          sink.lost({ status: 'down', reason });
          return { send: () => false, close: () => Promise.resolve() };
        });
      }
    },
  };
}
