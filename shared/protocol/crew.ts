import { z } from 'zod';
import { channel } from './define';

export const crewChannels = {
  crew: channel({
    summary: 'Whether changes need the token, and the addresses at which other machines reach Gantry.',
    value: z.object({ guarded: z.boolean(), addresses: z.array(z.string()) }),
  }),
};
