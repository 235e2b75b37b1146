import { Command } from 'commander';
import { description, version } from '../../package.json';
import { Refusal } from '../../shared/refusal';
import { broadcast } from './broadcast';
import { addDoctorCommand } from './doctor';
import { addFlags } from './flags';

const VARIABLES = `
Environment:
  GANTRY_LFS_PASSWORD        the game's admin password
  GANTRY_TOKEN               makes every change need this token`;

export async function runProgram(argv: string[]): Promise<void> {
  const program = new Command('gantry').description(description).version(version).enablePositionalOptions();
  addFlags(program).addHelpText('after', VARIABLES).action(broadcast);
  addDoctorCommand(program);
  try {
    await program.parseAsync(argv);
  } catch (error) {
    console.error(error instanceof Refusal ? error.message : error);
    process.exitCode = 1;
  }
}
