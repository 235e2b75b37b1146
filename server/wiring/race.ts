import { encodeCarsFrame } from '../../shared/carsFrame';
import type { GameEvent } from '../../shared/game/events';
import type { Battle, CarHistory, RaceEvent, RosterEntry, Session, TimingRow } from '../../shared/protocol/race';
import { raceChannels } from '../../shared/protocol/race';
import { Refusal } from '../../shared/refusal';
import type { Signal } from '../../shared/signal';
import { DEFAULT_SETTINGS, Race, standingOf, type Frame, type Jump } from '../race';
import { Telemetry } from '../race/telemetry';
import type { Core } from './core';

/** What is returned is never changed afterwards, and is the same object until the race moves on. */
export interface RaceService {
  session(): Session;
  rows(): TimingRow[];
  battles(): Battle[];
  events(): RaceEvent[];
  history(): CarHistory[];
  readonly timeMs: number;
  /** Each set of positions, stamped with game time: no car in the garage, and no scenery. */
  readonly frames: Signal<Frame>;
  /** Only the first time an event happens, never again after a rewind, resync or restore. */
  readonly announced: Signal<RaceEvent>;
  /** A seek. */
  readonly jumped: Signal<Jump>;
  setRoster(entries: RosterEntry[]): void;
  /** Takes a recorded session before the link opens. Nothing is announced. */
  restore(events: Iterable<GameEvent>): void;
}

export function wireRace({ game, store, commands, channels, routes }: Core): RaceService {
  const schema = raceChannels.timingSettings.value;
  const settings = store.open('timing.json', { version: 1, schema, initial: DEFAULT_SETTINGS });
  const race = new Race(settings.value);
  const telemetry = new Telemetry();

  // The first listener, so that a frame leaves before anything else is done with it.
  race.frames.on((frame) => channels.stream('cars', () => encodeCarsFrame(frame)));
  race.frames.on((frame) => telemetry.see(frame));
  race.changed.on(channels.serve('standings', () => race.rows().map(standingOf)));
  race.changed.on(channels.serve('timing', () => race.rows()));
  race.changed.on(channels.serve('session', () => race.session()));
  race.changed.on(channels.serve('battles', () => race.battles()));
  race.changed.on(channels.serve('events', () => race.events()));
  telemetry.viewChanged.on(channels.serve('viewed', () => telemetry.viewed));
  telemetry.changed.on(channels.serve('telemetry', () => telemetry.read()));
  race.lostTrack.on(() => game.send({ type: 'resync' }));
  game.events.on((event) => {
    race.apply(event);
    telemetry.apply(event);
  });

  const settingsChanged = channels.serve('timingSettings', () => race.settings);
  commands.handle('timing.configure', async (change) => {
    race.configure(schema.parse({ ...race.settings, ...change }));
    settingsChanged();
    await settings.save(race.settings);
  });

  routes.get('/api/state', 'public', () => {
    const { kind, track, timeMs } = race.session();
    return { json: { link: game.status, session: { kind, track, timeMs }, standings: race.rows().map(standingOf) } };
  });
  routes.get('/api/history', 'public', ({ query }) => {
    const id = query.get('id');
    if (id === null) return { json: race.history() };
    const json = race.history(id);
    if (json.length === 0) throw new Refusal(404, 'No car in this session has that id. /api/state lists them.');
    return { json };
  });

  return race;
}
