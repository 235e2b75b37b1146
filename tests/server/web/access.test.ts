import { once } from 'node:events';
import { request } from 'node:http';
import { io } from 'socket.io-client';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Gate } from '../../../server/web/gate';
import { foreignRequest } from '../../../server/web/origin';
import { ReaderLimit } from '../../../server/web/limits';
import { CHANNELS, COMMANDS } from '../../../shared/protocol';
import { startGantry, startWithoutGame } from '../../support/gantry';

/** `fetch` does not let a test choose `Host`. */
async function statusOf(url, method, headers) {
  const [response] = await once(request(url, { method, headers }).end(), 'response');
  response.resume();
  return response.statusCode;
}

function connects(url, transport, extraHeaders) {
  const socket = io(url, { transports: [transport], extraHeaders, reconnection: false, forceNew: true });
  onTestFinished(() => void socket.close());
  return new Promise((resolve) => socket.on('connect', () => resolve(true)).on('connect_error', () => resolve(false)));
}

describe('another site', () => {
  const FOREIGN = [
    { origin: 'http://other.example' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { host: 'other.example' },
  ];

  test('is refused over HTTP, by Origin or by Host', async () => {
    const { url } = await startWithoutGame();
    expect(await statusOf(`${url}/api/commands/notices.dismiss`, 'POST', { origin: url })).toBe(200);
    for (const headers of FOREIGN) {
      expect(await statusOf(`${url}/api/commands/notices.dismiss`, 'POST', headers)).toBe(403);
      for (const path of ['/', '/api/state', '/socket.io/?EIO=4&transport=polling']) {
        expect(await statusOf(url + path, 'GET', headers)).toBe(403);
      }
    }
  });

  test('is refused on the socket', async () => {
    const { url } = await startWithoutGame();
    for (const transport of ['websocket', 'polling'])
      expect(await connects(url, transport, { origin: url })).toBe(true);
    for (const headers of FOREIGN) expect(await connects(url, 'websocket', headers)).toBe(false);
  });

  test.each([
    ['127.0.0.1', 'localhost:4747', true],
    ['127.0.0.1', '[::1]:4747', true],
    ['127.0.0.1', '127.0.0.1.other.example', false],
    ['127.0.0.1', 'other.example@localhost', false],
    ['127.0.0.1', '192.0.2.7:4747', false],
    ['0.0.0.0', '192.0.2.7:4747', true],
    ['0.0.0.0', 'other.example', false],
    ['0.0.0.0', 'Timing.example', true],
  ])('listening on %s, the name %s is ours: %s', (listening, host, ours) => {
    expect(foreignRequest({ host }, { host: listening, publicNames: ['timing.example'] }) === undefined).toBe(ours);
  });
});

describe('with a token', () => {
  test('every command is refused without it, over HTTP and on the socket', async () => {
    const { url } = await startWithoutGame({ token: 'right' });
    const socket = io(url, { forceNew: true });
    onTestFinished(() => void socket.close());
    for (const [name, { example }] of Object.entries(COMMANDS)) {
      const response = await fetch(`${url}/api/commands/${name}`, { method: 'POST', body: JSON.stringify(example) });
      const reply = await socket.emitWithAck('command', name, example);
      expect([name, response.status, reply.status]).toEqual([name, 401, 401]);
    }
  });

  test('the right one is let in and a wrong one is not', async () => {
    const gantry = await startWithoutGame({ token: 'right' });
    const dismiss = (authorization) =>
      statusOf(`${gantry.url}/api/commands/notices.dismiss`, 'POST', { authorization });
    expect([await dismiss('Bearer wrong'), await dismiss('Bearer right')]).toEqual([401, 200]);
    expect(await gantry.subscribe().socket.emitWithAck('command', 'notices.dismiss')).toEqual({ status: 200 });
  });

  test('a reader gets the state and the public channels, and none of the crew', async () => {
    const { url } = await startGantry({ token: 'right' });
    const socket = io(url, { forceNew: true });
    onTestFinished(() => void socket.close());
    const heard = new Set();
    socket.onAny((name) => heard.add(name)).emit('subscribe', Object.keys(CHANNELS));
    await socket.emitWithAck('command', 'notices.dismiss');
    expect([...heard]).toEqual(expect.arrayContaining(['link', 'standings']));
    expect([...heard].filter((name) => CHANNELS[name]?.audience === 'crew')).toEqual([]);
    expect((await fetch(`${url}/api/state`)).status).toBe(200);
  });

  test('one is made for a server that others can reach, and kept for the next start', async () => {
    const first = await startWithoutGame({ publicNames: ['timing.example'] });
    await first.close();
    const second = await startWithoutGame({ publicNames: ['timing.example'], dataFolder: first.dataFolder });
    expect(first.app.token).toMatch(/^[\w-]{24}$/);
    expect(second.app.token).toBe(first.app.token);
  });

  test('an address that keeps guessing has to wait and cannot queue guesses, while others get in', async () => {
    const gate = new Gate('right');
    for (let guess = 0; guess < 3; guess++) await gate.admits('wrong', 'a');
    const answered = vi.fn();
    const guesses = Array.from({ length: 40 }, () =>
      gate.admits('wrong', 'a').then(answered, (refusal) => refusal.status),
    );
    expect(await gate.admits('right', 'b')).toBe(true);
    expect(answered).not.toHaveBeenCalled();
    expect((await Promise.all(guesses)).filter((status) => status === 429).length).toBe(24);
  });
});

test('a reader on another machine is limited by its own address, and this PC is not', async () => {
  const limit = new ReaderLimit();
  const flood = (address) => Promise.all(Array.from({ length: 5000 }, () => limit.check(address)));
  await expect(flood('192.0.2.7')).rejects.toThrow('50 requests a second');
  await expect(limit.check('192.0.2.8')).resolves.toBeUndefined();
  await expect(flood('::ffff:127.0.0.1')).resolves.toHaveLength(5000);
});
