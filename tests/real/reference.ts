// The reference host and the real races. They lie outside the project, in `../shared`.
import { pathToFileURL } from 'node:url';
import { resolve } from 'node:path';

export const sharedPath = (name) => resolve(import.meta.dirname, '../../../shared', name);
const load = (name) => import(/* @vite-ignore */ pathToFileURL(sharedPath(`reference-host/${name}.mjs`)).href);

export const { startHost } = await load('host');
const races = await load('races');
export const { chartRace, sharedTrack } = races;

/** The host stops at a car's return from the garage in `aston`, whose `join` events lack the car's motion. */
function withWholeJoins(race) {
  for (const event of race.events.filter(({ type }) => type === 'join')) {
    const { sample, progress } = race.cars.find(({ plid }) => plid === event.plid);
    Object.assign(event, { sample, progress });
  }
  return race;
}

export const motionRace = (options) => withWholeJoins(races.motionRace(options));
export const RACES = { ...races.RACES, aston: () => withWholeJoins(races.RACES.aston()) };
export const measures = await load('measures');
export const packets = await load('packets');
