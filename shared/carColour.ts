import type { TimingRow } from './protocol/race';

export type ColouredCar = Pick<TimingRow, 'colour' | 'userName' | 'name' | 'ai'>;

/** Each step is irrational, so names that differ only in a last digit, as `AI 1` and `AI 2` do, land far apart. */
const STEPS = { hue: 0.618033988749895, lightness: 0.414213562373095, saturation: 0.732050807568877 };

function hexOf(hue: number, saturation: number, lightness: number): string {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  const channels = [0, 8, 4].map((offset) => {
    const turn = (offset + hue * 12) % 12;
    return Math.round(255 * (lightness - reach * Math.max(-1, Math.min(turn - 3, 9 - turn, 1))));
  });
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

/**
 * A car's colour on every page, as `#rrggbb`: the roster's, or else one made from who drives it, which is the same in
 * every session. It is neither so dark nor so pale that a panel would hide it.
 */
export function carColour({ colour, userName, name, ai }: ColouredCar): string {
  if (colour) return colour;
  // An AI driver has its owner's user name.
  const driver = (ai || !userName ? name : userName).toLowerCase();
  const seed = [...driver].reduce((sum, letter) => (sum * 131 + (letter.codePointAt(0) ?? 0)) % 16_777_213, 0);
  const share = (step: number): number => (seed * step) % 1;
  return hexOf(share(STEPS.hue), 0.65 + 0.3 * share(STEPS.saturation), 0.44 + 0.24 * share(STEPS.lightness));
}
