import type { Notices } from '../../shared/notices';
import { messageOf, Refusal } from '../../shared/refusal';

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

/** The answer to a request that failed. Anything but a refusal is Gantry's own fault, and also goes to `report`. */
export function describeFailure(error: unknown, report: (error: unknown) => void): { status: number; error: string } {
  if (error instanceof Refusal) return { status: error.status, error: error.message };
  const { statusCode = 500 } = error as { statusCode?: number };
  if (statusCode < 500) return { status: 400, error: messageOf(error) };
  report(error);
  return { status: 500, error: 'Gantry ran into a fault of its own. Its window has the details.' };
}
