/** Black or white, whichever reads better on `#rrggbb`. */
export function textColourOn(colour: string): string {
  const linear = (at: number): number => (parseInt(colour.slice(at, at + 2), 16) / 255) ** 2.2;
  return 0.2126 * linear(1) + 0.7152 * linear(3) + 0.0722 * linear(5) > 0.22 ? '#0b0d12' : '#ffffff';
}
