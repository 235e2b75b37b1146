/** About a millisecond of writes. */
const SLICE = 16;

/** Sends to a crowd a slice at a time and in order, so that the camera's next packet never waits for all of them. */
export class FanOut {
  readonly #waiting: (() => void)[] = [];
  #turn: NodeJS.Immediate | undefined;

  /** With nothing waiting, the first slice goes at once. */
  send(socketIds: readonly string[], emit: (socketIds: string[]) => void): void {
    for (let at = 0; at < socketIds.length; at += SLICE) {
      const slice = socketIds.slice(at, at + SLICE);
      if (at === 0 && this.#waiting.length === 0) emit(slice);
      else this.#waiting.push(() => emit(slice));
    }
    this.#goOn();
  }

  #goOn(): void {
    if (this.#turn || this.#waiting.length === 0) return;
    this.#turn = setImmediate(() => {
      this.#turn = undefined;
      // A backlog is worked off faster, so that it cannot grow without end.
      for (const send of this.#waiting.splice(0, Math.ceil(this.#waiting.length / 200))) send();
      this.#goOn();
    });
  }
}
