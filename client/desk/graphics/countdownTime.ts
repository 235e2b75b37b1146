const DAY_SECONDS = 86_400;

/** `5` is minutes, `4:30` and `1:00:00` are lengths, and `@19:00` is a time of day on this PC. */
export function countdownSeconds(typed: string, now: Date): number {
  const text = typed.trim();
  const [, hour, minute] = /^(?:@|at) ?([01]?\d|2[0-3])[:.]([0-5]\d)$/i.exec(text) ?? [];
  if (hour && minute) {
    const then = new Date(now);
    then.setHours(Number(hour), Number(minute), 0, 0);
    if (then <= now) then.setDate(then.getDate() + 1);
    return Math.ceil((then.getTime() - now.getTime()) / 1000);
  }
  const parts = /^\d+(:[0-5]\d){0,2}$/.test(text) ? text.split(':').map(Number) : [];
  const seconds = parts.reduce((sum, part) => sum * 60 + part, 0) * (parts.length === 1 ? 60 : 1);
  if (seconds > 0 && seconds <= DAY_SECONDS) return seconds;
  throw new Error('Type the countdown as minutes (5), minutes and seconds (4:30) or a time of day (@19:00).');
}
