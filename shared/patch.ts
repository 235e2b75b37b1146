// The difference between two JSON values. In a patch, a primitive replaces, `[value]` replaces with an object or
// array, `[]` deletes, and an object patches the members it names (an array's `length` among them).

export type Patch = string | number | boolean | null | [] | [unknown] | { [key: string]: Patch };

type Container = Record<string, unknown>;
const isContainer = (value: unknown): value is Container => typeof value === 'object' && value !== null;

/** Undefined when the two are equal. Parts that are the same object are not looked into. */
export function diff(before: unknown, after: unknown): Patch | undefined {
  if (before === after) return undefined;
  if (after === undefined) return [];
  if (!isContainer(after)) return after as Patch;
  if (!isContainer(before) || Array.isArray(before) !== Array.isArray(after)) return [after];

  return Array.isArray(before) && Array.isArray(after) ? diffItems(before, after) : diffMembers(before, after);
}

function diffItems(before: unknown[], after: unknown[]): Patch | undefined {
  let patch: Record<string, Patch> | undefined;
  for (let index = 0; index < after.length; index++) {
    const change = diff(before[index], after[index]);
    if (change !== undefined) (patch ??= {})[index] = change;
  }
  if (before.length !== after.length) (patch ??= {}).length = after.length;
  return patch;
}

/** Two values of a channel nearly always have the same keys in the same order, and then none needs looking up. */
function diffMembers(before: Container, after: Container): Patch | undefined {
  let patch: Record<string, Patch> | undefined;
  const oldKeys = Object.keys(before);
  const oldValues = Object.values(before);
  let index = 0;
  let sameKeys = true;
  for (const key in after) {
    sameKeys &&= oldKeys[index] === key;
    const old = sameKeys ? oldValues[index++] : Object.hasOwn(before, key) ? before[key] : undefined;
    const change = diff(old, after[key]);
    if (change !== undefined) (patch ??= {})[key] = change;
  }
  for (const key of oldKeys.slice(index)) if (!Object.hasOwn(after, key)) (patch ??= {})[key] = [];
  return patch;
}

/** Leaves `before` as it is, and shares with it every part that did not change. */
export function applyPatch(before: unknown, patch: Patch): unknown {
  if (Array.isArray(patch)) return patch[0];
  if (!isContainer(patch)) return patch;
  const after = (Array.isArray(before) ? before.slice() : { ...(before as Container) }) as Container;
  for (const [key, change] of Object.entries(patch)) {
    const value = applyPatch(after[key], change);
    if (value === undefined) delete after[key];
    else after[key] = value;
  }
  return after;
}
