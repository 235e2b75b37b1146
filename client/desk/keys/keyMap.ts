import type { Bindings } from '../../../shared/protocol/keys';

export interface ActionSpec {
  /** `feature.verb`. Users' own keys are stored under it, so it never changes. */
  id: string;
  label: string;
  /** Its heading in the list of keys. */
  group: string;
  /** The default chord, such as `KeyJ` or `Shift+ArrowLeft`. */
  key: string | null;
  /** Whether holding the key down repeats it. */
  repeats?: boolean;
}

/** Each action's key. A key has one action: the user's choice comes before a default, then the first declared. */
export function resolveKeys(actions: readonly ActionSpec[], bindings: Bindings): Map<string, string> {
  const owners = new Map<string, string>();
  const claim = (id: string, key: string | null | undefined): void => {
    if (key && !owners.has(key)) owners.set(key, id);
  };
  for (const { id } of actions) claim(id, bindings[id]);
  for (const { id, key } of actions) if (bindings[id] === undefined) claim(id, key);
  return new Map([...owners].map(([key, id]) => [id, key]));
}
