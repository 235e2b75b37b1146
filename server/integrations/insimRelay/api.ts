import { notNow } from '../../../shared/refusal';
import type { Game } from '../../lfs/game';
import { listHosts } from '../../lfs/insimRelay/connect';
import { nameKey, RelayHost, type ListedHost } from '../../lfs/insimRelay/host';
import { RelayServer } from '../../lfs/insimRelay/server';
import type { ApiWith } from '../../services';
import { Gate } from '../../web/gate';
import { isLoopback } from '../../web/origin';
import type { Options } from '../../options';

/** The games that can be selected. The timing's goes by its server's name, and the others by their links'. */
function listedHosts({ options, game, sources, games }: Needs): () => ListedHost[] {
  const known = new WeakMap<Game, RelayHost>();
  function hostOf(one: Game): RelayHost {
    const host = known.get(one) ?? new RelayHost(one);
    known.set(one, host);
    return host;
  }
  const main = hostOf(game);
  games.arranged.on(() => games.list.forEach((one) => hostOf(one.game)));

  return () => {
    const { kind } = sources.current;
    const name = main.serverName || (games.list.find(({ side }) => !side)?.settings.name ?? 'Gantry');
    const adminPassword =
      kind === 'lfs' ? sources.passwords.inUse : kind === 'demo' ? (options.gamePassword ?? '') : '';
    // A recording cannot answer requests.
    const hosts: ListedHost[] = kind === 'recording' ? [] : [{ host: main, name, adminPassword }];
    for (const { side, settings, password } of games.list) {
      if (!side) continue;
      const taken = hosts.some((other) => nameKey(other.name) === nameKey(settings.name));
      const unique = taken ? `${hosts.length + 1} ${settings.name}` : settings.name;
      hosts.push({ host: hostOf(side.game), name: unique, adminPassword: password });
    }
    return hosts.filter(({ host }) => host.game.connected);
  };
}

interface Needs extends ApiWith<'game' | 'sources' | 'games' | 'lifecycle'> {
  options: Pick<Options, 'relayPort' | 'host' | 'spectatorPassword' | 'gamePassword' | 'log'>;
}

export function serveInSimRelay(needs: Needs): void {
  const { commands, channels, options, game, games, lifecycle } = needs;
  commands.handle('relay.hosts', async (address) => ({ hosts: await listHosts(address) }));
  channels.serve('relay', () => null);
  const { relayPort, host, spectatorPassword = '' } = options;
  if (relayPort === undefined) return;

  // A gate for each password, or knowing one would wipe the record of guesses at another.
  const gates = new Map<string, Gate>();
  function admits(given: string, secret: string, address: string): Promise<boolean> {
    const gate = gates.get(secret) ?? new Gate(secret);
    gates.set(secret, gate);
    return gate.admits(given, address);
  }
  const hosts = listedHosts(needs);
  const server = new RelayServer({ hosts, spectatorPassword, admits });
  lifecycle.onClose(() => server.close());

  lifecycle.onStart(async () => {
    const port = await server.listen(relayPort, host).catch(() => {
      throw notNow(
        `Port ${relayPort} is in use or reserved. Close the program that has it, or choose another with --relay-port.`,
      );
    });
    options.log(`Serving the InSim Relay on port ${port}.`);
    const changed = channels.serve('relay', () => ({
      port,
      loopback: isLoopback(host),
      needsPassword: spectatorPassword !== '',
      clients: server.clients,
      hosts: hosts().map(({ name, adminPassword }) => ({ name, hasAdmin: adminPassword !== '' })),
    }));
    for (const signal of [server.changed, games.changed, game.statusChanged]) signal.on(changed);
    game.on('host', changed);
  });
}
