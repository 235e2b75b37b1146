import { Signal } from './signal';

/** It may refuse by throwing. It must have no side effects that matter, since the store may run it a second time. */
export type Edit<Value> = (value: Value) => Value;

/** A value that the user can change. The store keeps one in a file. */
export interface Setting<Value> {
  readonly value: Value;
  /** The value may be another. Whatever copies it must follow this. */
  readonly changed: Signal<Value>;
  /** The new value holds at once. The promise resolves when it is saved. */
  update(edit: Edit<Value>): Promise<void>;
  /** For a change that nobody waits for. */
  updateInBackground(edit: Edit<Value>): void;
}

export class MemorySetting<Value> implements Setting<Value> {
  readonly changed = new Signal<Value>();

  constructor(public value: Value) {}

  update(edit: Edit<Value>): Promise<void> {
    this.updateInBackground(edit);
    return Promise.resolve();
  }

  updateInBackground(edit: Edit<Value>): void {
    this.changed.emit((this.value = edit(this.value)));
  }
}
