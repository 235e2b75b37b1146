import { z } from 'zod';
import { bareCommand, channel } from './define';

const finding = z.object({
  subject: z.string(),
  /** `differs`: not what Gantry assumes. `noted`: Gantry works whichever way it turns out. */
  verdict: z.enum(['ok', 'differs', 'noted', 'skipped']),
  text: z.string(),
});
export type Finding = z.output<typeof finding>;

export const doctorCommands = {
  'doctor.run': bareCommand(
    'Checks how the game behaves and answers with a report. It moves the camera and the replay, so use it off air.',
    z.object({ report: z.string() }),
  ),
};

export const doctorChannels = {
  doctor: channel({
    summary: 'The findings and report of the running or latest check of the game.',
    value: z.object({ running: z.boolean(), findings: z.array(finding), report: z.string().nullable() }),
  }),
};
