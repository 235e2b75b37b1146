import { Refusal } from '../../shared/refusal';

/** A path of 1,000 keys is about a quarter of this. */
export const MAX_COMMAND_BYTES = 1_000_000;

/** For each socket, and for all changes over HTTP together. Dragging in the editor sends about 60. */
export const MESSAGES_PER_SECOND = 500;

/** For each address beyond loopback. The timing page asks for a few a lap. */
export const READS_PER_SECOND = 50;

export const tooFast = (): Refusal =>
  new Refusal(429, `Gantry takes ${MESSAGES_PER_SECOND} requests a second at most.`);
