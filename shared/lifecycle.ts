import { Signal } from './signal';

type Task<Value = void> = (value: Value) => void | Promise<void>;

/** What each feature does when Gantry starts, and when it exits. */
export class Lifecycle {
  /** The exit has begun, and no task of it has run yet. */
  readonly closing = new Signal();
  readonly #starters: Task<number>[] = [];
  readonly #closers: Task[] = [];

  /** Runs once the web server listens on `port`, in the order added, and before the source is opened. */
  onStart(task: Task<number>): void {
    this.#starters.push(task);
  }

  /** Runs on exit, in the opposite order, while the game is still connected. */
  onClose(task: Task): void {
    this.#closers.push(task);
  }

  async start(port: number): Promise<void> {
    for (const task of this.#starters) await task(port);
  }

  /** A task that fails goes to `report`, and does not hold up the others. */
  async close(report: (error: unknown) => void): Promise<void> {
    this.closing.emit();
    for (const task of this.#closers.splice(0).reverse()) await Promise.resolve().then(task).catch(report);
  }
}
