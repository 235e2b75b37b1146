import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { io } from 'socket.io-client';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { optionsFrom } from '../../../server/cli/flags';
import { createProgram } from '../../../server/cli/program';
import { Gate } from '../../../server/web/gate';
import { WebServer } from '../../../server/web/webServer';
import { freePort } from '../../support/fakeGame';
import { startWithoutGame } from '../../support/gantry';
import { launchEdge } from '../../support/launch';

// Each test plays the proxy: it connects from loopback, and names its visitor in the header.
const VISITOR = '192.0.2.7';
const OTHER = '192.0.2.8';
const from = (forwardedFor) => ({ 'x-forwarded-for': forwardedFor });

async function serve(trustedProxies) {
  const options = { host: '127.0.0.1', publicNames: [], pagesFolder: '.', report: expect.unreachable };
  const web = new WebServer({ ...options, token: 'right', trustedProxies });
  web.commands.handle('notices.dismiss', () => undefined);
  onTestFinished(() => web.close());
  return `http://127.0.0.1:${await web.listen(0)}`;
}

const dismiss = async (url, token, forwardedFor) => {
  const headers = { authorization: `Bearer ${token}`, ...from(forwardedFor) };
  return (await fetch(`${url}/api/commands/notices.dismiss`, { method: 'POST', headers })).status;
};

test.each([
  ['no proxy is trusted', undefined, VISITOR, '127.0.0.1'],
  ['the peer is not the trusted proxy', ['10.0.0.0/8'], `${VISITOR}, 10.0.0.1`, '127.0.0.1'],
  ['the proxy names it', ['loopback'], VISITOR, VISITOR],
  ['the visitor puts another address first', ['loopback'], `${OTHER}, ${VISITOR}`, VISITOR],
  ['the visitor claims to be this PC', ['loopback'], `127.0.0.1, ${VISITOR}`, VISITOR],
  ['it came through two trusted proxies', ['127.0.0.1', '10.0.0.0/8'], `${OTHER}, ${VISITOR}, 10.1.2.3`, VISITOR],
  ['the proxy adds its port', ['loopback'], `${VISITOR}:50123`, VISITOR],
  ['it has an IPv6 address', ['loopback'], '2001:db8::7', '2001:db8::7'],
])('HTTP and socket.io find the same visitor when %s', async (_, trustedProxies, header, address) => {
  const admits = vi.spyOn(Gate.prototype, 'admits');
  onTestFinished(() => admits.mockRestore());
  const url = await serve(trustedProxies);
  await dismiss(url, 'right', header);
  for (const transport of ['websocket', 'polling']) {
    const socket = io(url, { transports: [transport], extraHeaders: from(header), forceNew: true });
    await once(socket, 'connect');
    socket.close();
  }
  expect(admits.mock.calls.map((call) => call[1])).toEqual([address, address, address]);
});

test('trusting a proxy turns the token on, since visitors then reach this PC', async () => {
  const { app } = await startWithoutGame({ trustedProxies: ['loopback'] });
  const url = `http://127.0.0.1:${app.port}`;
  expect([await dismiss(url, '', VISITOR), await dismiss(url, app.token, VISITOR)]).toEqual([401, 200]);
});

test('behind a trusted proxy, a guesser does not lock the crew out', async () => {
  const url = await serve(['loopback']);
  for (let guess = 0; guess < 8; guess++) await dismiss(url, 'wrong', VISITOR);
  const guesses = Array.from({ length: 40 }, (_, guess) => dismiss(url, 'wrong', `198.51.100.${guess}, ${VISITOR}`));
  expect(await Promise.race(guesses)).toBe(429);
  expect(await dismiss(url, 'right', OTHER)).toBe(200);
  await Promise.all(guesses);
});

/** Sent in one write, so that they arrive in one moment however slow the machine is. */
async function readMany(url, visitors) {
  const request = (visitor, index) =>
    `GET /api/state HTTP/1.1\r\nHost: localhost\r\nX-Forwarded-For: ${visitor}\r\n` +
    `Connection: ${index === visitors.length - 1 ? 'close' : 'keep-alive'}\r\n\r\n`;
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  socket.write(visitors.map(request).join(''));
  return [...(await text(socket)).matchAll(/HTTP\/1\.1 (\d+)/g)].map(([, status]) => Number(status));
}

async function startEdgeBehindProxy() {
  const edge = await launchEdge(`redis://127.0.0.1:${await freePort()}`, { flags: ['--trust-proxy'] });
  onTestFinished(() => edge.stop());
  return edge;
}

describe('--trust-proxy', () => {
  test.each([
    ['Gantry', () => startWithoutGame({ trustedProxies: ['loopback'] })],
    ['an edge', startEdgeBehindProxy],
  ])('gives each viewer of %s a rate limit of their own', async (_, start) => {
    const statuses = await readMany((await start()).url, [...Array(110).fill(VISITOR), OTHER]);
    expect(statuses).toEqual([...Array(100).fill(200), ...Array(10).fill(429), 200]);
  });

  function trusted(...words) {
    const program = createProgram().exitOverride().configureOutput({ writeErr: vi.fn() });
    program.parseOptions(words);
    return optionsFrom(program.opts(), {}).trustedProxies;
  }

  test('takes addresses and subnets, and alone means this machine', () => {
    expect(trusted()).toBeUndefined();
    expect(trusted('--trust-proxy', '--demo')).toEqual(['loopback']);
    expect(trusted('--trust-proxy', '10.0.0.2,::1', 'fd00::/64')).toEqual(['10.0.0.2', '::1', 'fd00::/64']);
  });

  test.each(['1', 'true', 'proxy.example', '10.0.0.0/33', '0.0.0.0/0', '10.0.0.2:80', ''])('refuses %j', (bad) => {
    expect(() => trusted('--trust-proxy', bad)).toThrow('It must be an IP address');
  });
});
