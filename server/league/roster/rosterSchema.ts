import { z } from 'zod';

const text = z.string().nullable();

/** What `roster.json` holds. */
export const rosterSchema = z.array(
  z.object({
    userName: z.string().min(1),
    name: text,
    shortName: text,
    number: text,
    team: text,
    className: text,
    country: z
      .string()
      .regex(/^[A-Z]{2}$/)
      .nullable(),
    colour: z
      .string()
      .regex(/^#[\da-f]{6}$/)
      .nullable(),
  }),
);
