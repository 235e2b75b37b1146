import { expect, test } from 'vitest';
import { COMMANDS } from '../../../shared/protocol';
import { startWithoutGame } from '../../support/gantry';

test("every command's example fits its schema", () => {
  for (const [name, { body, example }] of Object.entries(COMMANDS)) {
    expect([name, body.safeParse(example).error]).toEqual([name, undefined]);
  }
});

test.each(
  [
    ['constructor', '{}', 404, 'no command called constructor'],
    ['source.set', '{"source":', 400, 'not valid JSON'],
    ['source.set', '{"source":{"kind":"lfs","host":"127.0.0.1","port":0}}', 400, 'source.port'],
    ['source.set', ' '.repeat(3_000_000), 400, 'the limit is 1 MB'],
  ].map(([name, body, status, cause]) => ({ name, body, status, cause })),
)('bad input gets $status and names the cause: $cause', async ({ name, body, status, cause }) => {
  const { url } = await startWithoutGame();
  const response = await fetch(`${url}/api/commands/${name}`, { method: 'POST', body });
  expect([response.status, (await response.json()).error]).toEqual([status, expect.stringContaining(cause)]);
});

test('a command is taken whatever content type it claims, or with no body', async () => {
  const { url } = await startWithoutGame();
  for (const type of ['application/json', 'application/x-www-form-urlencoded']) {
    for (const body of ['{}', undefined]) {
      const response = await fetch(`${url}/api/commands/notices.dismiss`, {
        method: 'POST',
        headers: { 'content-type': type },
        body,
      });
      expect(response.status).toBe(200);
    }
  }
});

test('senseless socket messages are ignored, and a flood of commands is refused', async () => {
  const gantry = await startWithoutGame();
  const { socket } = gantry.subscribe();
  for (const event of ['subscribe', 'unsubscribe', 'command']) {
    for (const words of [[], [null, null], [7], [{ length: 1e9 }], [['__proto__', 5]]]) socket.emit(event, ...words);
  }
  const replies = await Promise.all(
    Array.from({ length: 5000 }, () => socket.emitWithAck('command', 'notices.dismiss')),
  );
  expect(new Set(replies.map((reply) => reply.status))).toEqual(new Set([200, 429]));
  expect(gantry.log.join()).not.toContain('fault');
});
