import type { ResultSummary } from '../../../shared/protocol/championship';
import type { KeptResult } from '../../../shared/protocol/results';
import { Signal } from '../../../shared/signal';
import type { Results } from '../results';
import type { Round } from './championship';
import { readSummary } from './rounds';

const MAX_LATEST = 10;

/** A rehearsal is shown only while it is the very latest. */
const worthShowing = (list: KeptResult[]): KeptResult[] =>
  list
    .filter(({ kind, results }) => (kind === 'race' || kind === 'qualifying') && results !== 'none')
    .filter(({ rehearsal }, index) => !rehearsal || index === 0)
    .slice(0, MAX_LATEST);

/** The results that viewers can look up. Their files are read only once somebody asks. */
export class PastResults {
  readonly changed = new Signal();
  /** `summary` is the last one read, which is shown until a newer one has been. */
  #latest = new Map<string, { summary?: ResultSummary; stale: boolean }>();

  constructor(private readonly results: Results) {
    results.changed.on((id) => {
      for (const [other, entry] of this.#latest) entry.stale ||= id === undefined || id === other;
      this.changed.emit();
    });
  }

  with(rounds: Round[]): Record<string, ResultSummary> {
    const ids = worthShowing(this.results.list()).map(({ id }) => id);
    this.#latest = new Map(ids.map((id) => [id, this.#latest.get(id) ?? { stale: true }]));
    for (const [id, entry] of this.#latest) if (entry.stale) void this.#load(id, entry.summary);
    const latest = [...this.#latest.values()].flatMap(({ summary }) => summary ?? []);
    return Object.fromEntries([...latest, ...rounds.map(({ result }) => result)].map((one) => [one.id, one]));
  }

  async #load(id: string, summary: ResultSummary | undefined): Promise<void> {
    // A later read replaces this entry, so that the earlier one cannot overwrite it.
    const entry = { summary, stale: false };
    this.#latest.set(id, entry);
    entry.summary = await readSummary(this.results, id).catch(() => undefined);
    this.changed.emit();
  }
}
