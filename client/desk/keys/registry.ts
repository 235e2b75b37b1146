import { useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import type { Bindings } from '../../../shared/protocol/keys';
import { chordLabel } from '../../common/chord';
import { useLayout } from '../../common/keyboard';
import { resolveKeys, type ActionSpec } from './keyMap';

export interface Action extends ActionSpec {
  /** If it throws or rejects, the desk shows the message. */
  run: () => unknown;
}

/** A short way to write the actions under one heading of the list of keys. */
export const actionsIn =
  (group: string) =>
  (id: string, label: string, key: string, run: Action['run']): Action => ({ id, label, group, key, run });

interface Registry {
  actions: readonly Action[];
  bindings: Bindings;
  /** By action id. */
  keys: ReadonlyMap<string, string>;
}

export const useRegistry = create<Registry>(() => ({ actions: [], bindings: {}, keys: new Map() }));

export function updateRegistry(change: Partial<Pick<Registry, 'actions' | 'bindings'>>): void {
  const { actions, bindings } = { ...useRegistry.getState(), ...change };
  useRegistry.setState({ actions, bindings, keys: resolveKeys(actions, bindings) });
}

/** Puts actions on the keyboard while the component is mounted. The list may be made afresh on every render. */
export function useActions(actions: readonly Action[]): void {
  const run = useEffectEvent((id: string) => actions.find((action) => action.id === id)?.run());
  const specs = JSON.stringify(actions);
  useEffect(() => {
    const mine = (JSON.parse(specs) as ActionSpec[]).map((spec): Action => ({ ...spec, run: () => run(spec.id) }));
    updateRegistry({ actions: [...useRegistry.getState().actions, ...mine] });
    return () => updateRegistry({ actions: useRegistry.getState().actions.filter((one) => !mine.includes(one)) });
  }, [specs]);
}

/** An action's key as the user's keyboard labels it, or undefined if it has none. */
export function useKeyLabel(id: string): string | undefined {
  const key = useRegistry(({ keys }) => keys.get(id));
  const layout = useLayout();
  return key && chordLabel(key, layout);
}
