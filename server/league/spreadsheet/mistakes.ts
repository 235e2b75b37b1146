import { badInput, Refusal } from '../../../shared/refusal';

/** A file with more is wrong as a whole, and is read no further. */
const MAX_MISTAKES = 50;

export const badLine = (line: number, cause: string): Refusal => badInput(`Line ${line}: ${cause}`);

/** What is wrong with a file, so that the user can put all of it right in one go. */
export class Mistakes {
  readonly #found: { line: number; cause: string }[] = [];

  add(line: number, cause: string): void {
    if (this.#found.length === MAX_MISTAKES) throw this.#refusal(`over ${MAX_MISTAKES} mistakes`);
    this.#found.push({ line, cause });
  }

  /** What `read` gives. If it throws a Refusal, that is noted instead. */
  attempt<Value>(line: number, read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.add(line, error.message.replace(/^The/, 'the'));
      return undefined;
    }
  }

  /** Throws a Refusal with a line of text for each mistake, if there are any. */
  refuseAny(): void {
    const [first, second] = this.#found;
    if (second) throw this.#refusal(`${this.#found.length} mistakes`);
    if (first) throw badLine(first.line, first.cause);
  }

  #refusal(count: string): Refusal {
    const lines = this.#found
      .toSorted((a, b) => a.line - b.line)
      .map(({ line, cause }) => badLine(line, cause).message);
    return badInput([`The file has ${count}, so nothing was imported.`, ...lines].join('\n'));
  }
}
