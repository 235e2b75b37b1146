import type { CommandInput, CommandName, CommandReply, CommandResult } from '../../shared/protocol';
import { socket, token } from './socket';

const NO_SERVER = 'Gantry is not answering. Check that its window is still open.';

/** Rejects with the server's error message. Nothing is queued while offline: a late cut is worse than none. */
export async function runCommand<Name extends CommandName>(
  name: Name,
  body: CommandInput<Name>,
): Promise<CommandResult<Name>> {
  if (!socket.connected) throw new Error(NO_SERVER);
  const reply = (await socket.emitWithAck('command', name, body).catch(() => {
    throw new Error(NO_SERVER);
  })) as CommandReply;
  if ('error' in reply) throw new Error(reply.error);
  return reply.result as CommandResult<Name>;
}

/** `fetch` for the server's routes: it sends the token, and rejects with the server's error message. */
export async function request(path: string, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  if (token) headers.set('Authorization', `Bearer ${token}`);
  const response = await fetch(path, { ...init, headers }).catch(() => {
    throw new Error(NO_SERVER);
  });
  if (response.ok) return response;
  const body = (await response.json().catch(() => ({}))) as { error?: string };
  throw new Error(body.error ?? `Gantry answered ${response.status}.`);
}

export const requestJson = async <Reply>(path: string, init?: RequestInit): Promise<Reply> =>
  (await (await request(path, init)).json()) as Reply;
