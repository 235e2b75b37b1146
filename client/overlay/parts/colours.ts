import type { Session } from '../../../shared/protocol/race';

/** Clear of the purple, green and yellow that mean something in timing. */
const CLASS_COLOURS = ['#c9d0dc', '#4cc3ff', '#ff7a45', '#ff8fc7', '#5eead4', '#d6b48a'];

/** Undefined while there is only one class. */
export function classColour({ classes }: Session, className: string): string | undefined {
  if (classes.length < 2) return undefined;
  const names = classes.map(({ name }) => name).sort();
  return CLASS_COLOURS[names.indexOf(className) % CLASS_COLOURS.length];
}

/** Black or white, whichever reads better on `#rrggbb`. */
export function inkOn(colour: string): string {
  const linear = (at: number): number => (parseInt(colour.slice(at, at + 2), 16) / 255) ** 2.2;
  return 0.2126 * linear(1) + 0.7152 * linear(3) + 0.0722 * linear(5) > 0.22 ? '#0b0d12' : '#ffffff';
}
