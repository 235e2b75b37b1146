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
