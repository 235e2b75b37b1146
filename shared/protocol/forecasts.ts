// Cars are row ids of `timing`.
import { z } from 'zod';
import { channel } from './define';

/** Two neighbours in a class, and their gap over their latest undisturbed laps. */
export const chase = z.object({
  car: z.string(),
  ahead: z.string(),
  /** The lap that `car` has last completed. */
  lap: z.number(),
  /** At the line, oldest first. The last is at the end of `lap`. */
  gapsMs: z.array(z.number()),
  /** What `car` has gained in a mean lap. Negative if it is dropping back. */
  gainMs: z.number(),
  /** The lap of `car` on which it will come within a second. Null unless the trend is clear and there is time. */
  catchLap: z.number().nullable(),
});
export type Chase = z.output<typeof chase>;

const neighbour = z.object({ id: z.string(), gapMs: z.number() }).nullable();

/** Where a car in the pit lane will be as it leaves. */
export const rejoin = z.object({
  car: z.string(),
  position: z.number(),
  classPosition: z.number(),
  /** The cars of its class that will be just ahead and just behind. */
  ahead: neighbour,
  behind: neighbour,
  /** What the visit will have cost, against a car that stayed out. */
  lossMs: z.number(),
});
export type Rejoin = z.output<typeof rejoin>;

export const forecastsChannels = {
  forecasts: channel({
    summary: 'The trend of each gap with the lap of the catch, and where each car in the pit lane will rejoin.',
    audience: 'public',
    value: z.object({ chases: z.array(chase), rejoins: z.array(rejoin) }),
    everyMs: 1000,
  }),
};
