// Edits wait here, and in the browser's storage, until the relay has them on disk.
import { z } from 'zod';
import { cameraSite } from '../../../shared/protocol/camera';
import { pathSchema, trackCode } from '../../../shared/protocol/paths';

const parcel = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('path'), track: trackCode, name: z.string(), path: pathSchema.nullable() }),
  z.object({ kind: z.literal('sites'), track: trackCode, sites: z.array(cameraSite).readonly().nullable() }),
]);
/** A null path is a deletion, and null sites are a return to the generated ones. */
export type Parcel = z.output<typeof parcel>;

const PREFIX = 'gantry.editor.unsaved ';
const addressOf = (item: Parcel): string => PREFIX + JSON.stringify([item.track, item.kind === 'path' && item.name]);

export class Outbox {
  readonly #parcels = new Map<string, Parcel>();
  readonly #unstored = new Set<string>();

  /** `storage` may throw: a browser can forbid it, and it can be full. */
  constructor(private readonly storage: () => Storage) {
    for (const address of this.#guard((kept) => Object.keys(kept)) ?? []) {
      if (!address.startsWith(PREFIX)) continue;
      this.#guard((kept) => this.#parcels.set(address, parcel.parse(JSON.parse(kept.getItem(address) ?? ''))));
    }
  }

  get parcels(): Parcel[] {
    return [...this.#parcels.values()];
  }

  /** Whether closing the page now would lose something. */
  get atRisk(): boolean {
    return this.#unstored.size > 0;
  }

  put(item: Parcel): void {
    const address = addressOf(item);
    this.#parcels.set(address, item);
    this.#unstored.add(address);
    this.#guard((kept) => {
      kept.removeItem(address);
      kept.setItem(address, JSON.stringify(item));
      this.#unstored.delete(address);
    });
  }

  /** A later edit of the same thing stays. */
  delivered(item: Parcel): void {
    const address = addressOf(item);
    if (this.#parcels.get(address) !== item) return;
    this.#parcels.delete(address);
    this.#unstored.delete(address);
    this.#guard((kept) => kept.removeItem(address));
  }

  #guard<Result>(task: (storage: Storage) => Result): Result | undefined {
    try {
      return task(this.storage());
    } catch {
      return undefined;
    }
  }
}
