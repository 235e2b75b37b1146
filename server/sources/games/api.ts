import type { LinkSettings } from '../../../shared/protocol/games';
import { notNow } from '../../../shared/refusal';
import { Signal } from '../../../shared/signal';
import { linkNamed, LINKS_FILE, withLink, withoutLink, type Links, type StoredLink } from './links';
import { SideGame } from './sideGame';
import type { PositionSource } from '../../race';
import type { Game } from '../../lfs/game';
import { addressKey, sameAddress } from '../../lfs/address';
import type { Sources, Tuning } from '../api';
import type { Api } from '../../web/api';
import type { Store } from '../../store/store';
import type { Lifecycle } from '../../../shared/lifecycle';
import type { Notices } from '../../../shared/notices';
import type { OnAirGame } from '../../lfs/onAirGame';

interface NamedGame {
  settings: LinkSettings;
  password: string;
  game: Game;
  /** Undefined for the link that gives the timing, which is the source's own game. */
  side: SideGame | undefined;
  mainCamera: boolean;
}

export interface Games {
  readonly list: readonly NamedGame[];
  /** The list or a job has changed. A game that is new has not connected yet, and one that has gone can still be sent to. */
  readonly arranged: Signal;
  /** As `arranged`, and also when any of the links connects or drops. */
  readonly changed: Signal;
  /** The cars as the main camera's game has them. */
  readonly positions: PositionSource;
  /** Refuses a name that is not there. */
  named(name: string): NamedGame;
}

interface Needs extends Api {
  store: Store;
  notices: Notices;
  game: Game;
  onAirGame: OnAirGame;
  race: PositionSource;
  sources: Sources;
  intervalMs: number;
  lifecycle: Lifecycle;
  report: (error: unknown) => void;
}

/** Named links. The one at the source's address gives the timing, and each of the others is dialled here. */
export function serveGames(needs: Needs): Games {
  const { commands, store, notices, game, onAirGame, race, sources, intervalMs, lifecycle, report } = needs;
  const file = store.open('games.json', LINKS_FILE);
  const arranged = new Signal();
  const changed = new Signal();
  const positions: PositionSource = { frames: new Signal(), jumped: new Signal() };
  let sides = new Map<string, SideGame>();
  let list: NamedGame[] = [];
  let stops: (() => void)[] = [];

  const givesTiming = (link: LinkSettings): boolean =>
    sources.current.kind === 'lfs' && sameAddress(sources.current, link);
  function tuningOf({ name, transport, udpPositions, outSim }: LinkSettings): Tuning {
    const advice = 'so they now come over TCP. Check the firewall.';
    const udpBlocked = (): void => notices.raise('udp', `No car positions came from ${name} over UDP, ${advice}`);
    // What is as usual is left out, so that giving the game on air a name does not dial it again.
    return {
      ...(transport === 'udp' && { transport }),
      ...(udpPositions && { udpPositions, udpBlocked }),
      ...(outSim && { outSim }),
    };
  }
  sources.tune((address) => {
    const link = file.value.links.find((one) => sameAddress(one, address));
    return link ? tuningOf(link) : {};
  });

  function arrange(): void {
    const { links, mainCamera } = file.value;
    const before = sides;
    const others = links.filter((link) => !givesTiming(link));
    sides = new Map(others.map((link) => [addressKey(link), before.get(addressKey(link)) ?? new SideGame()]));
    // The demo and recordings have other cars than any linked game.
    const chosen = links.find(({ name }) => sources.live && name === mainCamera) ?? links.find(givesTiming);
    list = links.map(({ password, ...settings }, index) => {
      const side = sides.get(addressKey(settings));
      return { settings, password, side, game: side?.game ?? game, mainCamera: links[index] === chosen };
    });
    arranged.emit();

    const main = list.find((one) => one.mainCamera)?.side ?? { game, positions: race };
    onAirGame.show(main.game);
    stops.forEach((stop) => stop());
    stops = [
      main.positions.frames.on((frame) => positions.frames.emit(frame)),
      main.positions.jumped.on((jump) => positions.jumped.emit(jump)),
      ...list.map((one) => one.game.statusChanged.on(() => changed.emit())),
    ];
    changed.emit();
    for (const [key, side] of before) if (!sides.has(key)) side.game.close().catch(report);
    for (const link of others) {
      const { host, port, password } = link;
      const feed = { host, port, password, intervalMs: intervalMs, ...tuningOf(link) };
      sides.get(addressKey(link))?.dial(feed).catch(report);
    }
  }
  sources.chosen.on(arrange);
  // The stored links also say how the source is dialled, and opening it again arranges the others.
  file.changed.on(() => sources.refresh());
  lifecycle.onClose(async () => void (await Promise.all([...sides.values()].map((side) => side.game.close()))));

  const find = (name: string): StoredLink => linkNamed(file.value, name);
  const time = ({ host, port }: LinkSettings, password: string | undefined): Promise<void> =>
    sources.choose({ kind: 'lfs', host, port }, password);
  async function save(edit: (links: Links) => Links, then: () => void | Promise<void> = arrange): Promise<void> {
    await Promise.all([file.update(edit), then()]);
  }

  commands.handle('games.save', ({ was, password, ...settings }) => {
    const old = was === undefined ? undefined : find(was);
    const link = {
      ...settings,
      password: password ?? old?.password ?? (givesTiming(settings) ? sources.passwords.stored : ''),
    };
    const timing = givesTiming(link) || (old !== undefined && givesTiming(old));
    return save(
      (links) => withLink(links, link, old && linkNamed(links, old.name)),
      timing ? () => time(link, password) : arrange,
    );
  });
  commands.handle('games.remove', ({ name }) => save((links) => withoutLink(links, linkNamed(links, name))));
  commands.handle('games.timing', ({ name }) => {
    const link = find(name);
    return time(link, givesTiming(link) ? undefined : link.password);
  });
  commands.handle('games.mainCamera', ({ name }) => {
    const link = name === null ? undefined : find(name);
    if (link && !sources.live)
      throw notNow(`The ${sources.current.kind} has its own camera. Take the timing from a game first.`);
    return save((links) => ({ ...links, mainCamera: link?.name ?? null }));
  });

  return {
    get list() {
      return list;
    },
    arranged,
    changed,
    positions,
    named: (name) => list[file.value.links.indexOf(find(name))] as NamedGame,
  };
}
