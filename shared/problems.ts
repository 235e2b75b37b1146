import type { z } from 'zod';
import { badInput } from './refusal';

/** The first few things wrong with an input, each with the field it is in. */
export function describeProblems(error: z.ZodError): string {
  const problems = error.issues.map(({ path, message }) => (path.length ? `${path.join('.')}: ${message}` : message));
  return problems.slice(0, 3).join('; ').slice(0, 500);
}

/** Refuses an input that does not fit. */
export function checked<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (!parsed.success) throw badInput(describeProblems(parsed.error));
  return parsed.data;
}
