import { useCallback, useSyncExternalStore } from 'react';
import { applyPatch, type Patch } from '../../shared/patch';
import type { ChannelName, ChannelValue } from '../../shared/protocol';
import { socket } from './socket';

interface Subscription {
  value: unknown;
  listeners: Set<(value: unknown) => void>;
}

const subscriptions = new Map<string, Subscription>();

function receive(name: string, value: unknown): void {
  const subscription = subscriptions.get(name);
  if (!subscription) return;
  subscription.value = value;
  subscription.listeners.forEach((listener) => listener(value));
}

socket.on('connect', () => socket.emit('subscribe', [...subscriptions.keys()], { patches: true }));
socket.onAny((event: string, payload: unknown, patch: Patch) => {
  if (event !== 'patch') return receive(event, payload);
  const name = payload as string;
  const before = subscriptions.get(name)?.value;
  // A patch can still be on its way from an earlier subscription; the new snapshot follows it.
  if (before !== undefined) receive(name, applyPatch(before, patch));
});

/** The latest value of a channel that something on this page is listening to. */
export const readChannel = <Name extends ChannelName>(name: Name): ChannelValue<Name> | undefined =>
  subscriptions.get(name)?.value as ChannelValue<Name> | undefined;

/** Calls `listener` with each new value, until the returned function is called. */
export function listen<Name extends ChannelName>(
  name: Name,
  listener: (value: ChannelValue<Name>) => void,
): () => void {
  if (!subscriptions.has(name) && socket.connected) socket.emit('subscribe', [name], { patches: true });
  const subscription = subscriptions.get(name) ?? { value: undefined, listeners: new Set() };
  const typed = (value: unknown): void => listener(value as ChannelValue<Name>);
  subscription.listeners.add(typed);
  subscriptions.set(name, subscription);
  return () => {
    subscription.listeners.delete(typed);
    // Waiting a moment lets one component hand over to the next without a gap.
    setTimeout(() => {
      if (subscription.listeners.size > 0 || subscriptions.get(name) !== subscription) return;
      subscriptions.delete(name);
      if (socket.connected) socket.emit('unsubscribe', [name]);
    }, 1000);
  };
}

/** Renders only when the selected part changes, so `select` must return a primitive or a part of the value. */
export function useChannelPart<Name extends ChannelName, Part>(
  name: Name,
  select: (value: ChannelValue<Name>) => Part,
): Part | undefined {
  const subscribe = useCallback((changed: () => void) => listen(name, changed), [name]);
  return useSyncExternalStore(subscribe, () => {
    const value = readChannel(name);
    return value === undefined ? undefined : select(value);
  });
}

/** Undefined until the first snapshot. Parts that did not change keep their identity, which suits `memo`. */
export const useChannel = <Name extends ChannelName>(name: Name): ChannelValue<Name> | undefined =>
  useChannelPart(name, (value) => value);

function watchConnection(changed: () => void): () => void {
  socket.on('connect', changed).on('disconnect', changed);
  return () => socket.off('connect', changed).off('disconnect', changed);
}

/** Whether this page is connected to the server. For the server's connection to the game, see the `link` channel. */
export const useServerConnected = (): boolean => useSyncExternalStore(watchConnection, () => socket.connected);
