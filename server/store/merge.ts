import { isDeepStrictEqual } from 'node:util';

type Fields = Record<string, unknown>;
const hasFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isList = (value: unknown): value is Fields[] => Array.isArray(value) && value.every(hasFields);

export interface Merged {
  value: unknown;
  /** Both had changed the same thing, so something that was stored is not in `value`. */
  clashed: boolean;
}

/**
 * Joins what was `stored` with what was `changed` from the `initial` value before the file could be read. Objects are
 * joined field by field, and lists by their items' `itemKey`. Where both changed one thing, the change wins.
 */
export function merge(initial: unknown, stored: unknown, changed: unknown, itemKey?: string): Merged {
  let clashed = false;

  function join(base: unknown, old: unknown, fresh: unknown): unknown {
    if (isDeepStrictEqual(fresh, base)) return old;
    if (isDeepStrictEqual(old, base) || isDeepStrictEqual(old, fresh)) return fresh;
    if (hasFields(base) && hasFields(old) && hasFields(fresh)) {
      const fields = Object.keys({ ...old, ...fresh }).map((key) => [key, join(base[key], old[key], fresh[key])]);
      return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
    }
    if (itemKey !== undefined && isList(old) && isList(fresh)) {
      const replaced = new Set(fresh.map((item) => item[itemKey]));
      const kept = old.filter((item) => !replaced.has(item[itemKey]));
      clashed ||= kept.length < old.length;
      return [...kept, ...fresh];
    }
    clashed = true;
    return fresh;
  }

  const value = join(initial, stored, changed);
  return { value, clashed };
}
