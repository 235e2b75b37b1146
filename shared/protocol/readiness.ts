import { z } from 'zod';
import { command } from './define';
import { DEFAULT_INSIM_PORT, portNumber } from './link';

/** `GET /api/readiness`: what the checklist needs that no channel has. */
export interface Readiness {
  overlayInObs: boolean;
  /** On the data folder's disk; null if it cannot be read. */
  freeBytes: number | null;
  /** The port that the game's autoexec.lfs opens. `unknown` while the game's folder is not known. */
  autoexec: number | 'none' | 'unknown';
  /** The names of the session's drivers who have no row in the roster. */
  notInRoster: string[];
}

export const readinessCommands = {
  'autoexec.addInSim': command({
    summary: "Adds `/insim PORT` to the game's autoexec.lfs, so that it listens for Gantry at every start.",
    body: z.object({ port: portNumber.default(DEFAULT_INSIM_PORT) }),
    example: { port: DEFAULT_INSIM_PORT },
  }),
};
