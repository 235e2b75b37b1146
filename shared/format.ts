// Times as timing screens write them. Like the game, they cut off and never round up.

const pad = (value: number, digits: number): string => String(value).padStart(digits, '0');

/** `4:05` or `1:04:05`. */
export function formatClock(ms: number): string {
  const total = Math.floor(Math.max(0, ms) / 1000);
  const hours = Math.floor(total / 3600);
  const minutes = Math.floor(total / 60) % 60;
  const seconds = total % 60;
  return `${hours ? `${hours}:${pad(minutes, 2)}` : minutes}:${pad(seconds, 2)}`;
}

/** `23.456` or `1:23.456`. */
export function formatTime(ms: number, decimals: 1 | 2 | 3 = 3): string {
  const whole = Math.round(Math.max(0, ms));
  const fraction = pad(whole % 1000, 3).slice(0, decimals);
  return `${whole < 60_000 ? Math.floor(whole / 1000) : formatClock(whole)}.${fraction}`;
}

/** `+1.234` or `−0.050`. */
export const formatDelta = (ms: number, decimals: 1 | 2 | 3 = 3): string =>
  `${ms < 0 ? '−' : '+'}${formatTime(Math.abs(ms), decimals)}`;
