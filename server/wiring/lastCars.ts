import { encodeCarsFrame, type CarsFrame } from '../../shared/carsFrame';
import type { Core } from './core';
import type { RaceService } from './race';

const EMPTY: CarsFrame = { timeMs: 0, cars: [] };

/** A paused game sends no positions, so a page that opens then would have no cars to frame. */
export function wireLastCars({ game, race, routes }: Core & { race: RaceService }): void {
  let last = EMPTY;
  race.frames.on((frame) => (last = frame));
  game.on('sourceChanged', () => (last = EMPTY));
  routes.get('/api/cars', 'public', () => ({
    body: Buffer.from(encodeCarsFrame(last)),
    type: 'application/octet-stream',
  }));
}
