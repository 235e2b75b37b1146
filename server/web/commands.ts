import { checked } from '../../shared/problems';
import { COMMANDS, type CommandBody, type CommandInput, type CommandName } from '../../shared/protocol';
import type { CommandResult } from '../../shared/protocol';
import { notFound, notNow } from '../../shared/refusal';

type Handler<Name extends CommandName> = (
  body: CommandBody<Name>,
) => CommandResult<Name> | Promise<CommandResult<Name>>;

const isCommand = (name: string): name is CommandName => Object.hasOwn(COMMANDS, name);

/** The one table behind the keyboard, the desk, HTTP and the in-game panel. A handler refuses by throwing a Refusal. */
export class Commands {
  readonly #handlers = new Map<string, (body: unknown) => unknown>();

  handle<Name extends CommandName>(name: Name, handler: Handler<Name>): void {
    this.#handlers.set(name, handler as (body: unknown) => unknown);
  }

  run<Name extends CommandName>(name: Name, body: CommandInput<Name>): Promise<CommandResult<Name>> {
    return this.runUnchecked(name, body) as Promise<CommandResult<Name>>;
  }

  /** For a name and a body from outside. */
  async runUnchecked(name: string, body: unknown): Promise<unknown> {
    if (!isCommand(name)) throw notFound(`There is no command called ${name.slice(0, 100)}.`);
    const parsed = checked(COMMANDS[name].body, body ?? {});
    const handler = this.#handlers.get(name);
    if (!handler) throw notNow(`${name} is not available here.`);
    return await handler(parsed);
  }
}
