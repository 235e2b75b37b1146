/** Under a millisecond of writes. */
const BATCH = 16;
/** A backlog is cleared in about this many turns of the event loop, so that it cannot grow without end. */
const BACKLOG_TURNS = 200;

/** Sends to many clients in order and a batch at a time, so that the camera's next packet never waits for them all. */
export class FanOut<Client> {
  readonly #waiting: (() => void)[] = [];
  #turn: NodeJS.Immediate | undefined;

  get idle(): boolean {
    return this.#waiting.length === 0;
  }

  /** With nothing waiting, the first batch goes at once. A batch is never empty. */
  send(clients: Client[], deliver: (batch: Client[]) => void): void {
    for (let from = 0; from < clients.length; from += BATCH) {
      const batch = clients.slice(from, from + BATCH);
      if (from === 0 && this.idle) deliver(batch);
      else this.#waiting.push(() => deliver(batch));
    }
    this.#schedule();
  }

  #schedule(): void {
    if (this.#turn || this.idle) return;
    this.#turn = setImmediate(() => {
      this.#turn = undefined;
      for (const deliver of this.#waiting.splice(0, Math.ceil(this.#waiting.length / BACKLOG_TURNS))) deliver();
      this.#schedule();
    });
  }
}
