import type { TimingRow } from '../../../shared/protocol/race';

/** The team's colour, lifted so that a dark one still shows on black; without one, a hue of the car's own. */
export function lineColour({ colour, id }: TimingRow): string {
  if (!colour)
    return `hsl(${[...id].reduce((hue, letter) => (hue * 31 + letter.charCodeAt(0) * 137) % 360, 0)} 65% 62%)`;
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const lift = Math.max(0, 90 - channels.reduce((sum, value) => sum + value) / 3);
  return `rgb(${channels.map((value) => Math.round(value + lift)).join(' ')})`;
}
