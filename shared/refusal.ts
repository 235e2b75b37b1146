/** An error meant for the operator: its message names the cause in plain words, and `status` is its HTTP code. */
export class Refusal extends Error {
  constructor(
    readonly status: 400 | 401 | 403 | 404 | 409 | 413 | 429,
    message: string,
  ) {
    super(message);
  }
}

export const badInput = (message: string): Refusal => new Refusal(400, message);
export const notFound = (message: string): Refusal => new Refusal(404, message);
export const notNow = (message: string): Refusal => new Refusal(409, message);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The system's name for a failure, such as `ENOENT`. */
export const codeOf = (error: unknown): string | undefined => (error as { code?: string } | undefined)?.code;

/** Why a file could not be used, in a word or a few. The system's own message would repeat the whole path. */
export const causeOf = (error: unknown): string => codeOf(error) ?? messageOf(error);
