import { z } from 'zod';
import { channel, command, noBody } from './define';

const finding = z.object({
  subject: z.string(),
  /** `differs`: not what Gantry assumes. `noted`: Gantry works whichever way it turns out. */
  verdict: z.enum(['ok', 'differs', 'noted', 'skipped']),
  text: z.string(),
});
export type Finding = z.output<typeof finding>;

export const doctorCommands = {
  'doctor.run': command({
    summary:
      'Measures how the game behaves, puts its camera and replay back, and answers with a report. Use it off air.',
    body: noBody,
    example: {},
    result: z.object({ report: z.string() }),
  }),
};

export const doctorChannels = {
  doctor: channel({
    summary: 'The findings of the check that is running, or of the last one with its report.',
    kind: 'state',
    audience: 'crew',
    value: z.object({ running: z.boolean(), findings: z.array(finding), report: z.string().nullable() }),
  }),
};
