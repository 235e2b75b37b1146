import type { Notices } from '../../shared/notices';
import { messageOf } from '../../shared/refusal';

const MINUTE_MS = 60_000;
const MAX_PER_MINUTE = 20;
const REPEAT_AFTER_MS = 10 * MINUTE_MS;

/** Shows Gantry's own faults on the desk and logs their stacks. A fault can recur at every packet, hence the limits. */
export function faultReporter(notices: Notices, log: (line: string) => void): (error: unknown) => void {
  let recent: { message: string; atMs: number }[] = [];
  return (error) => {
    const message = messageOf(error);
    const nowMs = performance.now();
    recent = recent.filter(({ atMs }) => nowMs - atMs < REPEAT_AFTER_MS);
    if (recent.some((fault) => fault.message === message)) return;
    if (recent.filter(({ atMs }) => nowMs - atMs < MINUTE_MS).length >= MAX_PER_MINUTE) return;
    recent.push({ message, atMs: nowMs });
    notices.raise('fault', `Gantry ran into a fault and carried on (${message}). Please report it.`);
    if (error instanceof Error && error.stack) log(error.stack);
  };
}
