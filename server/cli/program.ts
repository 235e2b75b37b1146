import { Command } from 'commander';
import { description, version } from '../../package.json';
import { Refusal } from '../../shared/refusal';
import { broadcast } from './broadcast';
import { addDoctorCommand } from './doctor';
import { addEdgeCommand } from './edge';
import { addFlags } from './flags';

const VARIABLES = `
Environment:
  GANTRY_LFS_PASSWORD        the game's admin password
  GANTRY_TOKEN               makes every change need this token
  GANTRY_SPECTATOR_PASSWORD  the InSim Relay's spectator password
  GANTRY_REDIS_URL           as --redis, but keeps its password off the command line`;

export function createProgram(): Command {
  const program = new Command('gantry').description(description).version(version).enablePositionalOptions();
  addFlags(program).addHelpText('after', VARIABLES).action(broadcast);
  addDoctorCommand(program);
  addEdgeCommand(program);
  return program;
}

export async function runProgram(argv: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(argv);
  } catch (error) {
    console.error(error instanceof Refusal ? error.message : error);
    process.exitCode = 1;
  }
}
