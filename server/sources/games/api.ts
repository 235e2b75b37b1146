import type { GameLink } from '../../../shared/protocol/games';
import { notNow } from '../../../shared/refusal';
import { Signal } from '../../../shared/signal';
import { linkNamed, LINKS_FILE, withLink, withoutLink, type Links, type StoredLink } from './links';
import { SideGame, type Footage } from './sideGame';
import type { Game } from '../../lfs/game';
import type { OnAirGame } from '../../lfs/onAirGame';
import { addressKey, sameAddress } from '../../lfs/address';
import type { Core } from '../../core';
import type { Sources, Tuning } from '../api';

export interface NamedGame {
  settings: GameLink;
  password: string;
  game: Game;
  /** Undefined for the link that gives the timing, which is the core's own game. */
  side: SideGame | undefined;
  mainCamera: boolean;
}

export interface Games {
  readonly list: readonly NamedGame[];
  /** The list or a job has changed. A game that is new has not connected yet, and one that has gone can still be sent to. */
  readonly arranged: Signal;
  /** The cars as the main camera's game has them. */
  readonly footage: Footage;
  /** Refuses a name that is not there. */
  named(name: string): NamedGame;
}

/** Named links. The one at the source's address gives the timing, and each of the others is dialled here. */
export function wireGames(core: Core & { sources: Sources; screen: OnAirGame; race: Footage }): Games {
  const { options, game, store, notices, commands, sources, screen, race } = core;
  const file = store.open('games.json', LINKS_FILE);
  const arranged = new Signal();
  const footage: Footage = { frames: new Signal(), jumped: new Signal() };
  let sides = new Map<string, SideGame>();
  let list: NamedGame[] = [];
  let stopFootage: (() => void)[] = [];

  const givesTiming = (link: GameLink): boolean => sources.current.kind === 'lfs' && sameAddress(sources.current, link);
  function tuningOf({ name, transport, udpPositions, outSim }: GameLink): Tuning {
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

    const main = list.find((one) => one.mainCamera)?.side ?? { game, footage: race };
    screen.show(main.game);
    stopFootage.forEach((stop) => stop());
    stopFootage = [
      main.footage.frames.on((frame) => footage.frames.emit(frame)),
      main.footage.jumped.on((jump) => footage.jumped.emit(jump)),
    ];
    for (const [key, side] of before) if (!sides.has(key)) side.game.close().catch(core.report);
    for (const link of others) {
      const { host, port, password } = link;
      const feed = { host, port, password, intervalMs: options.intervalMs, ...tuningOf(link) };
      sides.get(addressKey(link))?.dial(feed).catch(core.report);
    }
  }
  sources.chosen.on(arrange);
  file.found.on(arrange);
  core.onClose(async () => void (await Promise.all([...sides.values()].map((side) => side.game.close()))));

  const find = (name: string): StoredLink => linkNamed(file.value, name);
  const time = ({ host, port }: GameLink, password: string | undefined): Promise<void> =>
    commands.run('source.set', { source: { kind: 'lfs', host, port }, password });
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
    footage,
    named: (name) => list[file.value.links.indexOf(find(name))] as NamedGame,
  };
}
