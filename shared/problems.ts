import type { z } from 'zod';

/** The first few things wrong with an input, each with the field it is in. */
export function describeProblems(error: z.ZodError): string {
  const problems = error.issues.map(({ path, message }) => (path.length ? `${path.join('.')}: ${message}` : message));
  return problems.slice(0, 3).join('; ').slice(0, 500);
}
