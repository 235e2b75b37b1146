import { create } from 'zustand';
import type { CommandInput, CommandName } from '../../../shared/protocol';
import { messageOf } from '../../../shared/refusal';
import { runCommand } from '../../common/commands';

export interface Message {
  text: string;
  kind: 'done' | 'refused';
}

export const useMessage = create<{ message: Message | null }>(() => ({ message: null }));

/** Shows a few words for a few seconds, in the open dialog if there is one. */
export const showMessage = (text: string, kind: Message['kind'] = 'done'): void =>
  useMessage.setState({ message: { text, kind } });

/** Runs a task and shows why it failed, if it did. Resolves to whether it worked; never rejects. */
export async function attempt(task: () => unknown): Promise<boolean> {
  try {
    await task();
    return true;
  } catch (error) {
    showMessage(messageOf(error), 'refused');
    return false;
  }
}

/** Runs a command and shows its refusal, if any. For its result, use `runCommand` inside `attempt`. */
export const act = <Name extends CommandName>(name: Name, body: CommandInput<Name>): Promise<boolean> =>
  attempt(() => runCommand(name, body));
