import type { Finish, GameEventOf, Result } from '../../../shared/game/events';
import type { EventDraft } from '../events/eventDraft';
import { addPenalty, clearPenalty, serveInLane } from '../control/calledPenalties';
import { ControlPeriods } from '../control/controlPeriods';
import type { Driver } from '../driverNames';
import type { Format } from '../types';
import { driverKey, LINES_PER_LAP, timePenaltyMs, type Entrant } from './entrant';
import { EntryList } from './entryList';
import type { CarFact, DatedFact, Fact } from './facts';
import { noteLapStart, placeLap, recordLap, recordSplit } from './lapTimes';
import { beginStop, endStop, enterLane, fitTyres, leaveLane } from './pits';

export interface LedgerRules {
  format: Format;
  keepLaps: boolean;
  idOf: (key: string) => string;
  isOfficial: (driver: Driver) => boolean;
  classOf: (entrant: Entrant) => string;
  /** `key` is the same each time that the same event is emitted. */
  emit: (draft: EventDraft, key: string) => void;
}

type AboutCar = Exclude<Extract<Fact, { plid: number }>, { type: 'car' | 'result' }>;

/** Positions can show a finish before its packets come, and those still count. A result keeps its driver. */
function mattersAfterFlag({ result, gameLaps }: Entrant, fact: AboutCar): boolean {
  if (fact.type === 'calledPenalty' || fact.type === 'penaltyCleared') return true;
  if (fact.type === 'driver') return !result || !fact.swap;
  return !result && (fact.type === 'finish' || (fact.type === 'lap' && fact.laps === gameLaps));
}

/** What the facts so far add up to. It only ever moves forward: a rewind builds a new one. */
export class Ledger {
  readonly entries: EntryList;
  readonly control = new ControlPeriods();
  ended = false;
  /** Whether any car has been timed. */
  underWay = false;
  sectorCount: number;
  readonly #racing: boolean;
  /** Whether a car has finished, so that every car's next lap is its last. */
  #flagOut = false;

  constructor(private readonly rules: LedgerRules) {
    this.#racing = rules.format.kind === 'race';
    this.entries = new EntryList(rules.idOf, this.#racing, rules.isOfficial);
    this.sectorCount = Math.min(LINES_PER_LAP, rules.format.checkpoints + 1);
  }

  /** False if the fact changed nothing, and need not be kept. */
  apply(dated: DatedFact): boolean {
    const { fact } = dated;
    if (this.ended) return false;
    switch (fact.type) {
      case 'sessionEnd':
        return (this.ended = this.rules.format.kind !== 'none');
      case 'grid':
        return this.entries.setGrid(fact.plids, fact.announced === true && !this.underWay);
      case 'car':
        return this.#car(fact, dated.atMs);
      case 'result':
        return this.#result(fact, dated.atMs);
      case 'contact':
        return false;
      case 'control':
        return this.#control(fact, dated.atMs);
      case 'skipped':
        for (const entrant of this.entries.all) {
          leaveLane(entrant);
          entrant.abandonLap();
        }
        return true;
      default: {
        const timed = fact.type === 'lap' || fact.type === 'split';
        const entrant = timed ? this.entries.expect(fact.plid) : this.entries.at(fact.plid);
        return entrant !== undefined && this.#aboutCar(entrant, fact, dated);
      }
    }
  }

  #aboutCar(entrant: Entrant, fact: AboutCar, dated: DatedFact): boolean {
    const timeMs = dated.atMs;
    if (fact.type === 'playerLeft' || fact.type === 'absent') {
      this.#retire(entrant, timeMs);
      leaveLane(entrant);
      this.entries.release(entrant);
      if (fact.type === 'absent' || this.rules.format.kind === 'none') this.entries.strikeOff(entrant);
      return true;
    }
    if (entrant.finished && !mattersAfterFlag(entrant, fact)) return false;
    switch (fact.type) {
      case 'lap':
        return this.#lap(entrant, fact, timeMs);
      case 'split':
        if (!recordSplit(entrant, fact, timeMs, this.sectorCount)) return false;
        if (entrant.crossedLineInLane) leaveLane(entrant);
        this.sectorCount = Math.max(this.sectorCount, fact.split + 1);
        return (this.underWay = true);
      case 'lapCount':
        return this.#lapCount(entrant, fact, timeMs);
      case 'flyingLap':
        Object.assign(entrant, { lapState: 'flying', lapStartedAtMs: timeMs, splitsMs: [] });
        return true;
      case 'finish':
        // In qualifying the game sends one after every lap.
        return this.#racing && this.#finish(entrant, fact, timeMs);
      case 'garage':
        leaveLane(entrant);
        entrant.abandonLap();
        return (entrant.inGarage = entrant.returning = true);
      case 'leftLane':
        leaveLane(entrant);
        return true;
      case 'onTrack':
        entrant.inGarage = false;
        return true;
      case 'retired':
        this.#retire(entrant, timeMs);
        return (entrant.retired = true);
      case 'driver': {
        const handedOver = fact.swap && driverKey(fact.driver) !== driverKey(entrant.driver);
        if (!fact.swap)
          entrant.stints.splice(-1, 1, { fromLap: entrant.stints.at(-1)?.fromLap ?? 1, driver: fact.driver });
        this.entries.setDriver(entrant, fact.driver);
        if (handedOver) this.#emit({ kind: 'driverSwap', timeMs, about: [entrant] }, driverKey(fact.driver));
        return true;
      }
      case 'penalty': {
        const { penalty, reason } = fact;
        entrant.penalty = penalty;
        const draft = penalty && penalty !== fact.before && { kind: 'penalty' as const, penalty, reason, timeMs };
        if (draft) this.#emit({ ...draft, about: [entrant] }, `${penalty}:${reason}`);
        return true;
      }
      case 'calledPenalty': {
        if (!addPenalty(entrant, fact, timeMs)) return false;
        const { penalty, seconds, title, cause } = fact;
        const draft = { kind: 'penalty', penalty, reason: 'admin', seconds, title, cause, timeMs } as const;
        this.#emit({ ...draft, about: [entrant] }, `called:${entrant.calledPenalties.length}`);
        return true;
      }
      case 'penaltyCleared':
        return clearPenalty(entrant);
      case 'pitStop':
        if (entrant.returning && fact.laps < entrant.gameLaps) this.#countAgain(entrant);
        return beginStop(entrant, fact, dated);
      case 'pitStopEnd':
        endStop(entrant, fact.stopMs, dated);
        this.#emit({ kind: 'pitStop', stopMs: fact.stopMs, timeMs, about: [entrant] }, fact.stopMs);
        return true;
      case 'pitLane':
        this.#pitLane(entrant, fact.entering, dated);
        return true;
    }
  }

  #control(call: Extract<Fact, { type: 'control' }>, timeMs: number): boolean {
    const { control } = this;
    const before = control.beforeStart;
    const opening = this.#racing && this.entries.all.every(({ laps }) => laps === 0);
    const first = !control.called;
    // A first call of green changes no state, but it calls the league's formation lap off.
    if (!control.set(call, timeMs, opening)) return first;
    if (call.sinceMs !== undefined) return true;
    const { state, ending } = control;
    this.rules.emit(
      { kind: 'control', state, ending, timeMs, about: [] },
      `control:${state}:${ending}:${Math.round(timeMs)}`,
    );
    if (before && !control.beforeStart) {
      // An event about no car gets no place in the highlights or the director's plan.
      const about = this.entries.all.filter(({ grid }) => grid === 1);
      this.rules.emit({ kind: 'start', rolling: true, timeMs, about }, 'rollingStart');
    }
    return true;
  }

  #car(fact: CarFact, atMs: number): boolean {
    const before = this.entries.at(fact.plid);
    const known = before?.id && before.car === fact.car && driverKey(before.driver) === driverKey(fact.driver);
    if (known && fact.stated && before.driver.nickname === fact.driver.nickname) return false;
    // Whoever has taken over a car since its finish is no new entrant.
    if (before?.result && !known) return false;
    const entrant = this.entries.admit(fact);
    if (entrant.finished || (known && fact.stated)) return true;
    Object.assign(entrant, { inGarage: fact.stated && fact.inGarage, retired: false, fuel: fact.fuel });
    fitTyres(entrant, fact.tyres, fact.stated && this.underWay ? null : entrant.laps);
    if (fact.stated) return true;
    entrant.returning = true;
    entrant.joinedAtMs = atMs;
    entrant.lapBegun = undefined;
    leaveLane(entrant);
    entrant.abandonLap();
    return true;
  }

  #pitLane(entrant: Entrant, entering: boolean, dated: DatedFact): void {
    if (entering) return void (entrant.inPitLane || enterLane(entrant, dated));
    const { visit } = entrant;
    if (entrant.inPitLane && visit && visit.stoppedAtMs !== null && visit.stopMs === null) {
      this.#emit({ kind: 'pitStop', stopMs: null, timeMs: dated.atMs, about: [entrant] }, entrant.stops);
    }
    serveInLane(entrant);
    leaveLane(entrant, dated);
    entrant.lapState = 'out';
  }

  #lap(entrant: Entrant, fact: GameEventOf<'lap'>, timeMs: number): boolean {
    const last = entrant.history.at(-1)?.fact;
    if (last?.type === 'lap' && last.totalMs === fact.totalMs && last.laps === fact.laps) return false;
    const countedAgain = fact.laps < entrant.gameLaps || (fact.laps === entrant.gameLaps && entrant.returning);
    if (countedAgain && this.#racing && !entrant.returning && fact.totalMs <= (last?.totalMs ?? 0)) return false;
    if (countedAgain && (entrant.returning || !this.#racing)) this.#countAgain(entrant);
    const gained = fact.laps - entrant.gameLaps;
    if (this.#racing && (gained < 0 || !entrant.couldHaveDriven(gained, timeMs))) entrant.setLapCount(fact.laps - 1);
    if (entrant.crossedLineInLane) leaveLane(entrant);

    const lap = recordLap(entrant, fact, timeMs, this.sectorCount);
    this.underWay = true;
    if (this.#racing) placeLap(lap, entrant, this.entries.all);
    const raced = lap.lapMs !== null && !this.control.during(timeMs - lap.lapMs, timeMs);
    if (entrant.bestLap === lap && lap.lapMs !== null && raced && this.#isFastest(entrant, lap.lapMs)) {
      this.#emit({ kind: 'fastestLap', lapMs: lap.lapMs, timeMs, about: [entrant] }, lap.lapMs);
    }
    if (lap.position === 1 && lap.lap + 1 === this.rules.format.laps) {
      this.rules.emit({ kind: 'finalLap', timeMs, about: [entrant] }, 'finalLap');
    }
    return true;
  }

  /** The game's count of this car's laps and stops has begun again. */
  #countAgain(entrant: Entrant): void {
    entrant.beginRun(this.rules.keepLaps || !this.#racing);
  }

  /** Not on a race's opening lap, nor when Gantry joined late and has seen few of the laps. */
  #isFastest(entrant: Entrant, lapMs: number): boolean {
    if (this.#racing && (entrant.laps < 2 || entrant.history.length * 2 <= entrant.laps)) return false;
    const { classOf } = this.rules;
    const beats = (other: Entrant): boolean => other !== entrant && (other.bestLapMs ?? Infinity) <= lapMs;
    return !this.entries.all.some((other) => beats(other) && classOf(other) === classOf(entrant));
  }

  #lapCount(entrant: Entrant, { laps: seen, set }: Extract<Fact, { type: 'lapCount' }>, timeMs: number): boolean {
    const { gameLaps, returning } = entrant;
    // One lap too few is a car that rolled back over the line, or a set from just before its lap packet.
    const lowered = seen < gameLaps - (returning || set ? 0 : 1);
    if (!lowered && seen <= gameLaps) return false;
    const byAdmin =
      (set && !(lowered && returning)) || !entrant.couldHaveDriven(lowered ? seen : seen - gameLaps, timeMs);
    if (lowered && (returning || !byAdmin)) this.#countAgain(entrant);
    if (byAdmin) {
      entrant.setLapCount(seen);
      return true;
    }
    // A race that has been cut to fewer laps than a car has done ends on its next.
    const distance = Math.max(gameLaps + 1, this.#flagOut ? 0 : (this.rules.format.laps ?? Infinity));
    const laps = Math.min(seen, distance);
    if (!lowered && entrant.tyres && laps > entrant.gameLaps + 1) entrant.tyres.sinceLap = null;
    if (laps > 0) Object.assign(entrant, { gameLaps: laps, lastLap: undefined, returning: false });
    entrant.abandonLap();
    entrant.finished = laps === distance;
    return (this.underWay = true);
  }

  #retire(entrant: Entrant, timeMs: number): void {
    if (!this.#racing || entrant.finished || entrant.retired) return;
    this.#emit({ kind: 'retirement', timeMs, about: [entrant] }, entrant.plid);
  }

  #finish(entrant: Entrant, fact: Finish, timeMs: number): boolean {
    this.#flagOut = true;
    const penaltyMs = fact.penaltyMs || timePenaltyMs(entrant.penalty);
    // Whether a provisional time includes its penalty is not documented. The clock at the last lap packet tells.
    const { lapBegun } = entrant;
    const sinceMs = lapBegun && lapBegun.gameLaps < fact.laps ? timeMs - lapBegun.atMs : 0;
    const included = fact.totalMs - ((lapBegun?.totalMs ?? Infinity) + sinceMs) > penaltyMs / 2;
    this.#classify(entrant, { ...fact, penaltyMs }, fact.totalMs + (included ? 0 : penaltyMs), undefined);
    // Its place is for the classification to say.
    this.#emit({ kind: 'finish', position: 0, timeMs, about: [entrant] }, '');
    return true;
  }

  #result(fact: Result, atMs: number): boolean {
    if (this.rules.format.kind === 'none') return false;
    if (fact.position === null && !(this.#racing && fact.disqualified)) return false;
    const entrant = this.entries.ownerOf(fact);
    if (!this.#racing) {
      if (fact.bestLapMs === null || fact.bestLapMs >= (entrant.bestLapMs ?? Infinity)) return false;
      entrant.bestLapMs = fact.bestLapMs;
      return (this.underWay = true);
    }
    const before = JSON.stringify(entrant.result);
    this.#classify(entrant, fact, fact.totalMs, fact.position);
    noteLapStart(entrant, { gameLaps: fact.laps, totalMs: fact.totalMs - fact.penaltyMs, atMs }, this.sectorCount);
    return before !== JSON.stringify(entrant.result);
  }

  /** `position` is undefined while the result is provisional. */
  #classify(entrant: Entrant, fact: Finish, totalMs: number, position: number | null | undefined): void {
    const { penaltyMs, disqualified, bestLapMs } = fact;
    if (fact.laps !== entrant.gameLaps) entrant.lastLap = undefined;
    Object.assign(entrant, { finished: true, gameLaps: fact.laps, gameStops: fact.stops, splitsMs: [] });
    entrant.result = {
      totalMs,
      penaltyMs,
      disqualified,
      confirmed: position !== undefined,
      position: position ?? null,
    };
    if (bestLapMs !== null) entrant.bestLapMs = Math.min(bestLapMs, entrant.bestLapMs ?? Infinity);
    this.underWay = true;
  }

  #emit(draft: EventDraft, detail: string | number): void {
    const [entrant] = draft.about;
    if (entrant?.id) this.rules.emit(draft, `${draft.kind}:${entrant.id}:${entrant.gameLaps}:${detail}`);
  }
}
