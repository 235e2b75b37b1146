/** `time` is the share of the move's time that had passed, and `share` the share of the way. */
export interface Sample {
  time: number;
  share: number;
}

const TOLERANCE = 0.07;
const CURVES: Record<string, (time: number) => number> = {
  'at a steady speed': (time) => time,
  'easing in and out': (time) => time * time * (3 - 2 * time),
  'easing out': (time) => 1 - (1 - time) ** 2,
  'easing in': (time) => time * time,
};

/** Names the curve that the samples follow, and lists some of them so that a reader can judge. */
export function describeCurve(samples: Sample[]): string {
  const during = samples.filter(({ time }) => time > 0.05 && time < 0.95);
  if (during.length < 3) return 'The camera moves gradually, but the game answered too slowly to tell the curve.';
  const errorOf = (curve: (time: number) => number): number =>
    Math.sqrt(during.reduce((sum, { time, share }) => sum + (curve(time) - share) ** 2, 0) / during.length);
  const fits = Object.entries(CURVES).map(([name, curve]) => ({ name, error: errorOf(curve) }));
  const best = fits.reduce((a, b) => (b.error < a.error ? b : a));
  const percent = (share: number): number => Math.round(share * 100);
  const shown = samples.filter((_, index) => index % Math.ceil(samples.length / 6) === 1);
  const points = shown.map(({ time, share }) => `${percent(time)}:${percent(share)}`).join(' ');
  return `The camera moves ${best.error < TOLERANCE ? best.name : 'by a curve of its own'} (% of time:% of way ${points}).`;
}
