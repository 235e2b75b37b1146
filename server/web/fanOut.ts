/** Under a millisecond of writes. */
const SLICE = 16;
/** A backlog is worked off in about this many turns, so that it cannot grow without end. */
const BACKLOG_TURNS = 200;

/** Sends to a crowd a slice at a time and in order, so that the camera's next packet never waits for all of them. */
export class FanOut<Client> {
  readonly #waiting: { slice: Client[]; deliver: (client: Client) => void }[] = [];
  #turn: NodeJS.Immediate | undefined;

  /** With nothing waiting, the first slice goes at once. */
  send(clients: Iterable<Client>, deliver: (client: Client) => void): void {
    let atOnce = this.#waiting.length === 0 ? SLICE : 0;
    let slice: Client[] | undefined;
    for (const client of clients) {
      if (atOnce-- > 0) deliver(client);
      else if (slice && slice.length < SLICE) slice.push(client);
      else this.#waiting.push({ slice: (slice = [client]), deliver });
    }
    this.#goOn();
  }

  #goOn(): void {
    if (this.#turn || this.#waiting.length === 0) return;
    this.#turn = setImmediate(() => {
      this.#turn = undefined;
      const due = this.#waiting.splice(0, Math.ceil(this.#waiting.length / BACKLOG_TURNS));
      for (const { slice, deliver } of due) slice.forEach(deliver);
      this.#goOn();
    });
  }
}
