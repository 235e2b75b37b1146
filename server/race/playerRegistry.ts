import type { GameEvent, Player } from '../../shared/game/events';
import type { CarFact, Fact } from './ledger/facts';
import type { Driver } from './driverNames';

const NONE: readonly Fact[] = [];

/** Who is in the game now, whatever the session. Turns events about connections into facts about cars. */
export class PlayerRegistry {
  readonly scenery = new Set<number>();
  readonly #connections = new Map<number, { userName: string; nickname: string }>();
  readonly #players = new Map<number, Player>();
  /** Cars that were announced, or handed over, before their driver was. They wait for the name, or for a resync. */
  readonly #awaiting = new Map<number, 'car' | 'swap'>();
  /** Cars that a resync has listed with no driver. */
  readonly #nameless = new Set<number>();
  /** The game may send the grid just before the start that it belongs to. */
  #grid: number[] | undefined;
  /** During a resync: the cars and connections that it has yet to list, and its other statements. */
  #sync: { unlisted: Set<number>; unlistedDrivers: Set<number>; statements: Fact[] } | undefined;

  get syncing(): boolean {
    return this.#sync !== undefined;
  }

  get nicknames(): string[] {
    return [...this.#connections.values()].map(({ nickname }) => nickname);
  }

  cars(): CarFact[] {
    const named = [...this.#players.values()].filter(({ plid }) => !this.#awaiting.has(plid));
    return named.map((player) => this.#carOf(player, true));
  }

  awaitsDriver(plid: number): boolean {
    return this.#awaiting.has(plid);
  }

  forget(): void {
    for (const known of [this.scenery, this.#connections, this.#players, this.#awaiting, this.#nameless]) known.clear();
    this.#grid = undefined;
  }

  opening(withGrid: boolean): Fact[] {
    const plids = withGrid ? this.#grid : undefined;
    this.#grid = undefined;
    const cars = this.cars().map((car) => ({ ...car, lateStart: false, inGarage: false }));
    return plids ? [{ type: 'grid', plids }, ...cars] : cars;
  }

  beginSync(): void {
    const unlisted = new Set([...this.#players.keys(), ...this.scenery]);
    this.#sync = { unlisted, unlistedDrivers: new Set(this.#connections.keys()), statements: [] };
  }

  /** Returns the grid and the results that the resync listed. */
  endSync(): Fact[] {
    const sync = this.#sync;
    this.#sync = undefined;
    sync?.unlisted.forEach((plid) => this.#remove(plid));
    sync?.unlistedDrivers.forEach((ucid) => this.#connections.delete(ucid));
    return sync?.statements ?? [];
  }

  abandonSync(): void {
    this.#sync = undefined;
  }

  translate(event: GameEvent): readonly Fact[] {
    switch (event.type) {
      case 'connection':
        this.#connections.set(event.ucid, { userName: event.userName, nickname: event.nickname });
        this.#sync?.unlistedDrivers.delete(event.ucid);
        return this.#playersOf(event.ucid).flatMap((player) => this.#name(player, event.nickname));
      case 'connectionLeft':
        this.#connections.delete(event.ucid);
        return this.#playersOf(event.ucid).map(({ plid }) => this.#remove(plid));
      case 'playersCleared':
        return [...this.#players.keys()].map((plid) => this.#remove(plid));
      case 'playerLeft':
        return [this.#remove(event.plid)];
      case 'renamed':
        return this.#rename(event.ucid, event.nickname);
      case 'driverSwap':
        return this.#swap(event.plid, event.toUcid);
      case 'player':
        return this.#admit(event);
      case 'grid':
        if (!event.requested) this.#grid = event.plids;
        return this.#unlessSyncing({ type: 'grid', plids: event.plids, announced: !event.requested }, event.requested);
      case 'result':
        return this.#unlessSyncing(event, event.requested);
      case 'lap':
        this.#grid = undefined;
        return [event];
      case 'split':
      case 'pitLane':
      case 'pitStop':
      case 'pitStopEnd':
      case 'penalty':
      case 'finish':
      case 'garage':
      case 'contact':
      case 'sessionEnd':
        return [event];
      default:
        return NONE;
    }
  }

  #unlessSyncing(fact: Fact, requested: boolean): readonly Fact[] {
    if (!requested || !this.#sync) return [fact];
    if (this.#sync.statements.length < 1000) this.#sync.statements.push(fact);
    return NONE;
  }

  #admit(player: Player): readonly Fact[] {
    this.#sync?.unlisted.delete(player.plid);
    if (player.scenery) {
      const left = this.#players.has(player.plid) ? [this.#remove(player.plid)] : NONE;
      this.scenery.add(player.plid);
      return left;
    }
    this.scenery.delete(player.plid);
    const { plid, ucid, requested } = player;
    const replaced = requested ? [] : this.#replacedBy(player).map((old) => this.#remove(old.plid));
    const known = this.#connections.has(ucid) && !(requested && this.#sync?.unlistedDrivers.has(ucid));
    this.#players.set(plid, player);
    this.#awaiting.delete(plid);
    this.#nameless.delete(plid);
    if (!known && requested) this.#nameless.add(plid);
    else if (!known) this.#awaiting.set(plid, 'car');
    if (this.#awaiting.has(plid) || (requested && this.#sync)) return replaced;
    return [...replaced, this.#carOf(player, requested)];
  }

  /** Between sessions the game can give out new player ids, with no word that the old ones have gone. */
  #replacedBy({ plid, ucid, ai }: Player): Player[] {
    return [...this.#players.values()].filter((old) =>
      old.plid === plid ? old.ucid !== ucid : old.ucid === ucid && !old.ai && !ai,
    );
  }

  /** For a car whose driver has just been announced. */
  #name(player: Player, nickname: string): readonly Fact[] {
    const awaited = this.#awaiting.get(player.plid);
    this.#awaiting.delete(player.plid);
    if (awaited === 'car') return [this.#carOf(player, false)];
    if (awaited === 'swap') return [this.#seat({ ...player, nickname }, true)];
    return this.#nameless.delete(player.plid) ? [this.#seat(player, false)] : NONE;
  }

  #remove(plid: number): Fact {
    for (const known of [this.#players, this.scenery, this.#awaiting, this.#nameless]) known.delete(plid);
    return { type: 'playerLeft', plid };
  }

  #rename(ucid: number, nickname: string): Fact[] {
    const connection = this.#connections.get(ucid);
    if (connection) connection.nickname = nickname;
    const own = this.#playersOf(ucid).filter(({ ai }) => !ai);
    return own.map((player) => this.#seat({ ...player, nickname }, false));
  }

  #swap(plid: number, ucid: number): readonly Fact[] {
    const player = this.#players.get(plid);
    if (!player) return NONE;
    const nickname = this.#connections.get(ucid)?.nickname;
    if (nickname !== undefined) return [this.#seat({ ...player, ucid, nickname }, true)];
    this.#players.set(plid, { ...player, ucid });
    this.#awaiting.set(plid, 'swap');
    return NONE;
  }

  #seat(player: Player, swap: boolean): Fact {
    this.#players.set(player.plid, player);
    return { type: 'driver', plid: player.plid, driver: this.#driverOf(player), swap };
  }

  #playersOf(ucid: number): Player[] {
    return [...this.#players.values()].filter((player) => player.ucid === ucid);
  }

  #driverOf({ ucid, nickname, ai }: Player): Driver {
    return { userName: this.#connections.get(ucid)?.userName ?? '', nickname, ai };
  }

  #carOf(player: Player, stated: boolean): CarFact {
    const { plid, car, tyres, fuel, inGarage, lateStart } = player;
    return { type: 'car', plid, driver: this.#driverOf(player), stated, car, tyres, fuel, inGarage, lateStart };
  }
}
