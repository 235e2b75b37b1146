// What is stored of a championship.
import { z } from 'zod';
import { pointsSettings, resultSummary, roundSettings } from '../../../shared/protocol/championship';
import type { FileFormat } from '../../store/fileFormat';

const driverSchema = z.object({
  userName: z.string(),
  name: z.string(),
  team: z.string(),
  className: z.string(),
  points: z.number(),
});
/** A row of the imported table. */
export type ChampionshipDriver = z.output<typeof driverSchema>;

/** It holds a copy of its result, so that the season outlives the result's own file. */
const roundSchema = roundSettings.extend({ result: resultSummary, missing: z.boolean() });
export type Round = z.output<typeof roundSchema>;

const schema = z.object({ entrants: z.array(driverSchema), rounds: z.array(roundSchema), settings: pointsSettings });
export type Championship = z.output<typeof schema>;

export const NO_CHAMPIONSHIP: Championship = {
  entrants: [],
  rounds: [],
  settings: {
    points: [25, 18, 15, 12, 10, 8, 6, 4, 2, 1],
    classPoints: [],
    pole: 0,
    fastestLap: 0,
    weight: 1,
    drop: 0,
    teamCars: 0,
    live: true,
    onAir: 'drivers',
  },
};

const version1 = z.looseObject({ settings: z.looseObject({}) });

export const CHAMPIONSHIP_FORMAT: FileFormat<Championship> = {
  version: 2,
  schema,
  initial: NO_CHAMPIONSHIP,
  migrations: {
    1: (data) => {
      const old = version1.safeParse(data).data;
      return old && { ...old, rounds: [], settings: { ...NO_CHAMPIONSHIP.settings, ...old.settings } };
    },
  },
};

export const matchKey = (text: string): string => text.normalize('NFKC').toLowerCase();
