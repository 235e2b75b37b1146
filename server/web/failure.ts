import { messageOf, Refusal } from '../../shared/refusal';

/** What to tell a client about an error. Anything but a refusal is our fault, and also goes to `report`. */
export function describeFailure(error: unknown, report: (error: unknown) => void): { status: number; error: string } {
  if (error instanceof Refusal) return { status: error.status, error: error.message };
  const { statusCode = 500 } = error as { statusCode?: number };
  if (statusCode < 500) return { status: 400, error: messageOf(error) };
  report(error);
  return { status: 500, error: 'Gantry ran into a fault of its own. Its window has the details.' };
}
