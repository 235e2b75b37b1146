// Keeps the season's rounds in step with their results.
import { isDeepStrictEqual } from 'node:util';
import pLimit from 'p-limit';
import type { Notices } from '../../../shared/notices';
import type { CommandBody } from '../../../shared/protocol';
import { MAX_ROUNDS, resultSummary, type ResultSummary } from '../../../shared/protocol/championship';
import { badInput, notFound, notNow } from '../../../shared/refusal';
import type { Setting } from '../../../shared/setting';
import type { Results } from '../results';
import type { Championship, Round } from './championship';

const NOTICE = 'season';

export const readSummary = async (results: Results, id: string): Promise<ResultSummary> =>
  resultSummary.parse(await results.read(id));

/** The finishers' times on the road, which no decision or rule changes. */
const finishTimes = ({ rows }: ResultSummary): number[] =>
  rows.flatMap(({ totalMs, penaltyMs }) => (totalMs === null ? [] : totalMs - penaltyMs)).sort((a, b) => a - b);

const endedAlike = (a: ResultSummary, b: ResultSummary): boolean =>
  a.track === b.track && finishTimes(a).length > 0 && isDeepStrictEqual(finishTimes(a), finishTimes(b));

export class Rounds {
  /** One at a time, so that an older copy of a result never replaces a newer one. */
  readonly #inTurn = pLimit(1);

  constructor(
    private readonly file: Setting<Championship>,
    private readonly results: Results,
    private readonly notices: Notices,
  ) {
    file.changed.on(({ rounds }) => rounds.some(({ missing }) => missing) || notices.clear(NOTICE));
  }

  /** Checks each round against its result: those that are there now, and each one that the season gains. */
  start(): void {
    let known = new Set<string>();
    const checkNew = ({ rounds }: Championship): void => {
      const before = known;
      known = new Set(rounds.map(({ result }) => result.id));
      for (const id of known) if (!before.has(id)) void this.refresh(id);
    };
    checkNew(this.file.value);
    this.file.changed.on(checkNew);
  }

  /** Rounds stay in the order in which they were raced. */
  add({
    session = this.results.presentId(),
    name,
    weight,
    pole = true,
  }: CommandBody<'championship.addRound'>): Promise<void> {
    return this.#inTurn(async () => {
      if (session === undefined) throw notNow('This session has no kept result yet. Add it after the flag.');
      const result = await readSummary(this.results, session);
      if (result.kind !== 'race') throw badInput('Only a race can be a round. Pole position is taken from its grid.');
      const round = { name: name ?? (result.track || 'Race'), weight: weight ?? this.file.value.settings.weight, pole };
      await this.#edit((rounds) => {
        if (rounds.some((other) => this.#isSameRace(other.result, result))) {
          throw notNow('That race is in the season already.');
        }
        if (rounds.length >= MAX_ROUNDS) throw notNow(`A season can have ${MAX_ROUNDS} rounds.`);
        const at = rounds.findLastIndex((other) => other.result.endedAt <= result.endedAt) + 1;
        return rounds.toSpliced(at, 0, { ...round, result, missing: false });
      });
    });
  }

  change(id: string, change: Partial<Round>): Promise<void> {
    return this.#replace(id, (round) => [{ ...round, ...change }]);
  }

  remove(id: string): Promise<void> {
    return this.#replace(id, () => []);
  }

  /** Reads one round's result again, or every round's. One that has gone keeps its points, and the operator is told. */
  refresh(only?: string): Promise<void> {
    return this.#inTurn(async () => {
      const ids = this.file.value.rounds.map(({ result }) => result.id);
      for (const id of ids.filter((one) => only === undefined || one === only)) {
        const result = await readSummary(this.results, id).catch(() => undefined);
        const round = this.file.value.rounds.find((one) => one.result.id === id);
        const change = { result: result ?? round?.result, missing: !result };
        if (!round || isDeepStrictEqual(round, { ...round, ...change })) continue;
        // The store raises its own notice if this cannot be saved.
        await this.change(id, change).catch(() => undefined);
        const text = `The result of the round "${round.name}" has been deleted or damaged. The season keeps its points. To drop them, remove the round in Set-up > Season.`;
        if (!result) this.notices.raise(NOTICE, text);
      }
    });
  }

  /** A race's recording or replay can be kept under an id of its own. Two that were timed live are two races. */
  #isSameRace(a: ResultSummary, b: ResultSummary): boolean {
    const isCopy = ({ id, rehearsal }: ResultSummary): boolean =>
      rehearsal || this.results.list().some((one) => one.id === id && one.replay);
    return a.id === b.id || (endedAlike(a, b) && [a, b].some(isCopy));
  }

  #replace(id: string, by: (round: Round) => Round[]): Promise<void> {
    return this.#edit((rounds) => {
      if (!rounds.some(({ result }) => result.id === id)) throw notFound('That race is not in the season.');
      return rounds.flatMap((round) => (round.result.id === id ? by(round) : round));
    });
  }

  #edit(edit: (rounds: Round[]) => Round[]): Promise<void> {
    return this.file.update((championship) => ({ ...championship, rounds: edit(championship.rounds) }));
  }
}
