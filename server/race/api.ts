import { Buffer } from 'node:buffer';
import { randomBytes } from 'node:crypto';
import { encodeCarsFrame } from '../../shared/carsFrame';
import { raceChannels, type RaceEvent } from '../../shared/protocol/race';
import type { ApiWith } from '../services';
import { DEFAULT_SETTINGS, inTenths, Race, standingOf } from '.';
import { Telemetry } from './telemetry';
import { historyQuery, noSuchCar } from '../web/historyQuery';
import { stateReply } from '../web/stateReply';
import type { GameLink } from '../../shared/game/link';

const EVENTS_CHUNK = 100;

/** A buffer of its own for each frame would be freed on another thread, which costs more than filling it. */
const pooled = (size: number): Buffer => Buffer.allocUnsafe(size);

/** The channel is patched by index, so old events leave it a chunk at a time. */
const latest = (events: RaceEvent[]): RaceEvent[] =>
  events.slice(Math.max(0, Math.floor(events.length / EVENTS_CHUNK) - 1) * EVENTS_CHUNK);

interface Needs extends ApiWith<'store' | 'game'> {
  onAirGame: GameLink;
}

export function serveRace({ commands, channels, routes, store, game, onAirGame }: Needs): Race {
  const schema = raceChannels.timingSettings.value;
  const settings = store.open('timing.json', {
    version: 2,
    schema,
    initial: DEFAULT_SETTINGS,
    migrations: { 1: (data) => ({ ...(data as object), formationLaps: 0 }) },
  });
  const race = new Race(settings.value, `${randomBytes(3).toString('hex')}-`);
  const telemetry = new Telemetry();

  // The first listener, so that a frame leaves before anything else is done with it.
  race.frames.on((frame) => channels.stream('cars', () => encodeCarsFrame(frame, pooled)));
  race.samples.on((frame) => telemetry.onFrame(frame));
  race.changed.on(channels.serve('standings', () => race.rows().map(standingOf)));
  race.changed.on(
    channels.serve('timing', () => (race.session().kind === 'race' ? race.rows().map(inTenths) : race.rows())),
  );
  race.changed.on(channels.serve('session', () => race.session()));
  race.changed.on(channels.serve('battles', () => race.battles()));
  race.changed.on(channels.serve('events', () => latest(race.events())));
  race.changed.on(
    channels.serve('forecasts', () => ({ chases: race.forecasts.chases(), rejoins: race.forecasts.rejoins() })),
  );
  telemetry.viewChanged.on(channels.serve('viewed', () => telemetry.viewed));
  telemetry.changed.on(channels.serve('telemetry', () => telemetry.read()));
  race.follow(game);
  onAirGame.events.onExceptPositions((event) => telemetry.apply(event));

  settings.changed.on((value) => race.configure(value));
  settings.changed.on(channels.serve('timingSettings', () => settings.value));
  commands.handle('timing.configure', (change) => settings.update((stored) => schema.parse({ ...stored, ...change })));

  routes.get('/api/state', 'public', () => stateReply(game.status, race.session(), race.rows().map(standingOf)));
  routes.get('/api/history', 'public', ({ query }) => {
    const { id, sinceMs } = historyQuery(query);
    if (id !== undefined && !race.rows().some((row) => row.id === id)) throw noSuchCar();
    return { json: race.history(id, sinceMs) };
  });

  return race;
}
