import { COMMANDS } from '../../shared/protocol';
import type { CommandListing } from '../../shared/protocol/define';

/** Every command, for the desk's list of requests and for outside programs. */
export const listCommands = (): CommandListing[] =>
  Object.entries(COMMANDS).map(([name, { summary, example }]) => ({ name, summary, example }));
