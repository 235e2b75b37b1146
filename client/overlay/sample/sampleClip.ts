import { carColour } from '../../../shared/carColour';
import { CLIP_STEPS, PLAYS_MS } from '../../../shared/graphics/clipTime';
import { toDegrees } from '../../../shared/maths';
import type { TimingRow } from '../../../shared/protocol/race';
import type { Playback } from '../../../shared/protocol/reconstruction';

const RADIUS_M = 90;
/** Each car's metres past the key moment's spot, its metres wide of the road's middle, and its speed in m/s. */
const CARS = [
  [1.5, -3, 32],
  [0, 0.5, 29],
  [-14, 2, 30],
  [19, -2, 30],
] as const;

function onBend(alongM: number, wideM: number): [number, number] {
  return [(RADIUS_M + wideM) * Math.cos(alongM / RADIUS_M), (RADIUS_M + wideM) * Math.sin(alongM / RADIUS_M)];
}

/** A pass on the inside of a bend, at its key moment. */
export function samplePlayback(rows: TimingRow[]): Playback {
  const edge = (wideM: number): [number, number][] => Array.from({ length: 41 }, (_, at) => onBend(at * 3 - 60, wideM));
  const cars = rows.slice(0, CARS.length).map((row, index) => {
    const [aheadM, wideM, speed] = CARS[index]!;
    const poses = Array.from({ length: CLIP_STEPS }, (_, step): [number, number, number] => {
      const alongM = aheadM + (speed * (step - (CLIP_STEPS - 1) / 2)) / 10;
      return [...onBend(alongM, wideM), toDegrees(alongM / RADIUS_M)];
    });
    return { id: row.id, label: row.number ?? row.shortName, colour: carColour(row), involved: index < 2, poses };
  });
  const moment = { id: 'sample', timeMs: 0, lap: 11, text: '' };
  const names = rows.slice(0, 2).map(({ displayName }) => displayName);
  const event = { ...moment, kind: 'overtake' as const, cars: [], names, position: 1 };
  const roads = [{ left: edge(-6), right: edge(6) }];
  return {
    elapsedMs: PLAYS_MS / 2,
    clip: { ...moment, kind: 'pass', event, heading: 0, roads, cars },
  };
}
