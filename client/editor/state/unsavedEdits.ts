// Edits wait here, and in the browser's storage, until the server has them on disk.
import { z } from 'zod';
import { cameraSite } from '../../../shared/protocol/camera';
import { cornerMarks } from '../../../shared/protocol/corners';
import { pathSchema, trackCode } from '../../../shared/protocol/paths';

const unsavedEdit = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('path'), track: trackCode, name: z.string(), path: pathSchema.nullable() }),
  z.object({ kind: z.literal('sites'), track: trackCode, sites: z.array(cameraSite).readonly().nullable() }),
  z.object({ kind: z.literal('corners'), track: trackCode, corners: cornerMarks.readonly().nullable() }),
]);
/** A null path is a deletion, and null sites or corners are a return to the generated ones. */
export type UnsavedEdit = z.output<typeof unsavedEdit>;

const PREFIX = 'gantry.editor.unsaved ';
const storageKeyOf = (item: UnsavedEdit): string =>
  PREFIX +
  JSON.stringify([item.track, item.kind === 'path' && item.name, ...(item.kind === 'corners' ? [item.kind] : [])]);

export class UnsavedEdits {
  readonly #edits = new Map<string, UnsavedEdit>();
  readonly #unstored = new Set<string>();

  /** `storage` may throw: a browser can forbid it, and it can be full. */
  constructor(private readonly storage: () => Storage) {
    for (const key of this.#tryStorage((kept) => Object.keys(kept)) ?? []) {
      if (!key.startsWith(PREFIX)) continue;
      this.#tryStorage((kept) => this.#edits.set(key, unsavedEdit.parse(JSON.parse(kept.getItem(key) ?? ''))));
    }
  }

  get edits(): UnsavedEdit[] {
    return [...this.#edits.values()];
  }

  /** Whether closing the page now would lose something. */
  get atRisk(): boolean {
    return this.#unstored.size > 0;
  }

  put(item: UnsavedEdit): void {
    const key = storageKeyOf(item);
    this.#edits.set(key, item);
    this.#unstored.add(key);
    this.#tryStorage((kept) => {
      kept.removeItem(key);
      kept.setItem(key, JSON.stringify(item));
      this.#unstored.delete(key);
    });
  }

  /** Forgets an edit, unless a later edit of the same thing has replaced it. */
  markSaved(item: UnsavedEdit): void {
    const key = storageKeyOf(item);
    if (this.#edits.get(key) !== item) return;
    this.#edits.delete(key);
    this.#unstored.delete(key);
    this.#tryStorage((kept) => kept.removeItem(key));
  }

  #tryStorage<Result>(task: (storage: Storage) => Result): Result | undefined {
    try {
      return task(this.storage());
    } catch {
      return undefined;
    }
  }
}
