import type { Result } from '../../../shared/game/events';
import type { Driver } from '../driverNames';
import { driverKey, Entrant, pushCapped } from './entrant';
import type { CarFact } from './facts';

/** A public server can see any number of visitors in one practice. */
const MOST_ENTRANTS = 255;

/** Which entrant each player id stands for, as drivers join, leave, rejoin and hand over. */
export class EntryList {
  /** The competitors with a name, in the order they came. */
  readonly all: Entrant[] = [];
  readonly officials: Entrant[] = [];
  /** Goes up whenever `all` or a name in it changes. */
  version = 0;
  readonly #byPlid = new Map<number, Entrant>();
  #grid: (number | undefined)[] | undefined;

  /** `idOf` gives the same id for the same key, so that a row keeps its id through a rewind. */
  constructor(
    private readonly idOf: (key: string) => string,
    private readonly racing: boolean,
    private readonly isOfficial: (driver: Driver) => boolean,
  ) {}

  get everyone(): Entrant[] {
    return [...this.all, ...this.officials];
  }

  at(plid: number): Entrant | undefined {
    return this.#byPlid.get(plid);
  }

  /** Laps can come before the answer to who is driving; they wait in a nameless entrant. */
  expect(plid: number): Entrant {
    const entrant = this.#byPlid.get(plid) ?? new Entrant(plid);
    this.#byPlid.set(plid, entrant);
    return entrant;
  }

  /** The first grid stands, unless a later one `replaces` it. */
  setGrid(plids: number[], replaces: boolean): boolean {
    if (this.#grid && !replaces) return false;
    for (const entrant of this.everyone) entrant.gridSlot = entrant.grid = null;
    this.#grid = [...plids];
    this.everyone.filter(({ present }) => present).forEach((entrant) => this.#giveSlot(entrant));
    return true;
  }

  admit(fact: CarFact): Entrant {
    const { plid, driver, car } = fact;
    const key = driverKey(driver);
    const official = this.isOfficial(driver);
    // A time set in one car does not count for another. A driver who retires and takes the safety car out keeps their row.
    const suits = (entrant: Entrant): boolean =>
      entrant.official === official && (this.racing || entrant.car === car || entrant.bestLapMs === null);
    let entrant = this.#byPlid.get(plid);
    if (entrant?.id && !(driverKey(entrant.driver) === key && suits(entrant))) this.release(entrant);
    entrant = this.#byPlid.get(plid);
    if (!entrant?.id) {
      const earlier = this.everyone.findLast((other) => !other.present && suits(other) && drove(other, key));
      if (earlier) earlier.returning = true;
      entrant = earlier ?? this.#add(entrant ?? new Entrant(plid), driver);
      Object.assign(entrant, { plid, present: true });
      this.#byPlid.set(plid, entrant);
      if (!earlier && !fact.lateStart) this.#giveSlot(entrant);
    }
    entrant.car = car;
    this.setDriver(entrant, driver);
    return entrant;
  }

  setDriver(entrant: Entrant, driver: Driver): void {
    const stint = entrant.stints.at(-1);
    if (stint && driverKey(stint.driver) === driverKey(driver)) stint.driver = driver;
    else pushCapped(entrant.stints, { driver, fromLap: stint ? entrant.laps + 1 : 1 });
    entrant.driver = driver;
    // A new nickname changes what a car is only until it has been timed.
    if (entrant.id && entrant.line === 0 && entrant.official !== this.isOfficial(driver)) {
      this.remove(entrant);
      this.#list(entrant, driver);
    }
    this.version++;
  }

  release(entrant: Entrant): void {
    this.#byPlid.delete(entrant.plid);
    entrant.present = entrant.inPitLane = false;
    this.version++;
  }

  /** For a car that was never in the session. Its player id may be that of a car that is. */
  strikeOff(entrant: Entrant): void {
    if (this.#grid && entrant.gridSlot) this.#grid[entrant.gridSlot - 1] = entrant.plid;
    this.remove(entrant);
  }

  remove(entrant: Entrant): void {
    const list = entrant.official ? this.officials : this.all;
    if (list.includes(entrant)) list.splice(list.indexOf(entrant), 1);
    this.version++;
  }

  /** A result names its driver, because the player may be long gone, and its id may be a stranger's by now. */
  ownerOf(result: Result): Entrant {
    const { plid, userName, nickname, car } = result;
    const seated = this.#byPlid.get(plid);
    // Outside races a driver has a row for each car.
    const candidates = [...this.officials, ...this.all, ...(seated?.id ? [seated] : [])].filter(
      (one) => this.racing || one.car === car,
    );
    const user = userName.toLowerCase();
    const named = ({ stints }: Entrant): boolean =>
      stints.some(({ driver }) => driver.nickname === nickname && (!user || driver.userName.toLowerCase() === user));
    const known =
      candidates.findLast((one) => named(one) || (one === seated && drove(one, user))) ??
      candidates.findLast((one) => drove(one, user)) ??
      candidates.find((one) => one === seated && (!user || !one.driver.userName));
    if (known) return known;
    const unnamed = seated?.id ? undefined : seated;
    const driver = { userName, nickname, ai: false };
    const entrant = Object.assign(this.#add(unnamed ?? new Entrant(plid), driver), {
      car,
      present: Boolean(unnamed),
    });
    this.setDriver(entrant, driver);
    return entrant;
  }

  #add(entrant: Entrant, driver: Driver): Entrant {
    if (this.everyone.length >= MOST_ENTRANTS) {
      const gone = this.everyone.filter(({ present }) => !present).sort((a, b) => a.laps - b.laps)[0];
      if (gone) this.remove(gone);
    }
    const key = driverKey(driver);
    for (let twin = 0; !entrant.id; twin++) {
      const id = this.idOf(`${twin}:${key}`);
      if (!this.everyone.some((other) => other.id === id)) entrant.id = id;
    }
    this.#list(entrant, driver);
    return entrant;
  }

  #list(entrant: Entrant, driver: Driver): void {
    entrant.official = this.isOfficial(driver);
    (entrant.official ? this.officials : this.all).push(entrant);
    this.#numberGrid();
  }

  /** With a safety car in the first slot, the car behind it has pole position. */
  #numberGrid(): void {
    for (const entrant of this.all) {
      const slot = entrant.gridSlot;
      entrant.grid = slot && slot - this.officials.filter(({ gridSlot }) => (gridSlot ?? slot) < slot).length;
    }
  }

  /** Each slot is given once, so a stranger who is handed an old player id does not get it. */
  #giveSlot(entrant: Entrant): void {
    const slot = this.#grid?.indexOf(entrant.plid) ?? -1;
    if (!this.#grid || slot < 0) return;
    entrant.gridSlot = slot + 1;
    this.#numberGrid();
    this.#grid[slot] = undefined;
  }
}

const drove = ({ stints }: Entrant, key: string): boolean => stints.some(({ driver }) => driverKey(driver) === key);
