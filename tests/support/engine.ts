// The broadcast engine as the app runs it, but with a made-up clock and a game that the test plays by hand.
import { BroadcastEngine } from '../../server/broadcast/engine';
import { Race } from '../../server/race';
import { GameEvents } from '../../shared/game/gameEvents';
import { notNow } from '../../shared/refusal';
import { Signal } from '../../shared/signal';

/** Time passes only in `advanceTo`. A timer fires there at most once, as a late one does. */
export function madeUpClock(wallMs = 1000) {
  const timers = new Set();
  const clock = {
    wallMs,
    timers,
    now: () => clock.wallMs,
    date: () => Date.UTC(2026, 0, 1) + clock.wallMs,
    every(ms, task) {
      const timer = { ms, task, atMs: clock.wallMs + ms };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    advanceTo(toMs) {
      clock.wallMs = toMs;
      for (const timer of [...timers]) {
        if (timer.atMs > toMs + 1e-6 || !timers.has(timer)) continue;
        timer.atMs = toMs + timer.ms;
        timer.task();
      }
    },
  };
  return clock;
}

/** A GameLink. The test gives it events with `emit`, and `send` gets what the engine sends. */
export function madeUpLink(send = () => undefined) {
  const link = {
    events: new GameEvents(),
    leaving: new Signal(),
    connected: false,
    state: undefined,
    seeks: [],
    emit(event) {
      if (event.type === 'connected' || event.type === 'disconnected') link.connected = event.type === 'connected';
      if (event.type === 'state') link.state = event;
      link.events.emit(event);
    },
    send(instruction) {
      if (link.connected) send(instruction);
      return link.connected;
    },
    async seek(destination) {
      link.seeks.push(destination.timeMs);
    },
    next: async () => undefined,
    assertConnected() {
      if (!link.connected) throw notNow('The game is not connected.');
    },
  };
  return link;
}

/** Takes `send` for the link, a `race` that does not follow a game yet, and any of `EngineParts`. */
export function startEngine({ send = undefined, race = new Race(), ...parts } = {}) {
  const link = madeUpLink(send);
  const clock = madeUpClock();
  return { engine: new BroadcastEngine({ game: link, clock, race: race.follow(link), ...parts }), link, clock };
}
