// The reference host and the real races. They lie outside the project, in `../shared`.
import { pathToFileURL } from 'node:url';
import { sharedPath } from './sharedFolder';

export { sharedPath };
const load = (name) => import(/* @vite-ignore */ pathToFileURL(sharedPath(`reference-host/${name}.mjs`)).href);

export const { startHost } = await load('host');
export const { chartRace, motionRace, RACES, sharedTrack } = await load('races');
export const measures = await load('measures');
export const packets = await load('packets');
export const scripted = await load('scripted');
export const { sharedScenery } = await load('scenery');
