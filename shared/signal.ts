/** One typed event. Listeners run in the order they were added. */
export class Signal<Value = void> {
  #listeners: readonly ((value: Value) => void)[] = [];

  /** Returns the function that stops listening. */
  on(listener: (value: Value) => void): () => void {
    this.#listeners = [...this.#listeners, listener];
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    };
  }

  /** A listener that throws is reported and does not keep the value from the others. */
  emit(value: Value): void {
    for (const listener of this.#listeners) {
      try {
        listener(value);
      } catch (error) {
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}
