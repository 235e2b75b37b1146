// `released/VERSION.contract.json` holds the names that outside programs rely on. It never changes; a release adds one.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { optionsFrom } from '../../../server/cli/flags';
import { createProgram } from '../../../server/cli/program';
import { Commands } from '../../../server/web/commands';
import { GRAPHICS } from '../../../shared/graphics/catalogue';
import { CHANNELS, COMMANDS } from '../../../shared/protocol';
import { clientOf } from '../../support/client';
import { startGantryOnDemo } from '../../support/demo';
import { fieldsOfSchema, fieldsOfValue } from '../../support/fieldNames';
import { gameAt, startGantry } from '../../support/gantry';
import first from './released/0.1.0.contract.json';
import second from './released/0.2.0.contract.json';

const SOON = { timeout: 15_000 };

describe.each([
  ['0.1.0', first],
  ['0.2.0', second],
])('release %s', (_version, released) => {
  test.each(released.commandLines)('the released command line `%s` is taken', (line) => {
    const words = line.split(' ');
    const program = createProgram();
    const subcommand = program.commands.find((command) => command.name() === words[0]);
    const rest = (subcommand ?? program).parseOptions(words.slice(subcommand ? 1 : 0));
    expect(rest).toEqual({ operands: [], unknown: [] });
  });

  test.each(Object.entries(released.variables))('the released variable %s is read', (name, value) => {
    expect(Object.values(optionsFrom({}, { [name]: value }))).toContain(value);
  });

  // They are not run, since some would dial the addresses in them.
  test('every released command has a handler, and takes all of the body that it took', async () => {
    const handle = vi.spyOn(Commands.prototype, 'handle');
    onTestFinished(() => handle.mockRestore());
    await startGantryOnDemo();
    const handled = handle.mock.calls.map(([name]) => name);
    for (const [name, body] of Object.entries(released.commands)) {
      expect(handled).toContain(name);
      expect(COMMANDS[name].body.safeParse(body).data, name).toMatchObject(body);
    }
  });

  test('every released page and route answers, and the public ones need no token', async () => {
    const { url } = await startGantryOnDemo({}, { token: 'token' });
    for (const page of released.pages) expect((await fetch(url + page)).status, page).toBe(200);
    expect(GRAPHICS).toEqual(expect.arrayContaining(released.graphics));

    async function ask(route) {
      const [method, path] = route.split(' ');
      const response = await fetch(url + path, { method });
      return { status: response.status, text: await response.text() };
    }
    const unknown = await ask('GET /api/unknown');
    for (const route of released.routes.public) {
      const answer = await ask(route);
      expect(answer, route).not.toEqual(unknown);
      expect([200, 404], route).toContain(answer.status);
    }
    for (const route of released.routes.crew) expect((await ask(route)).status, route).toBe(401);
  });

  test('every released channel is sent to those who could read it, and the socket takes commands', async () => {
    const gantry = await startGantryOnDemo({}, { token: 'token' });
    const viewer = clientOf(gantry.url);
    onTestFinished(viewer.disconnect);
    const open = viewer.subscribe(...released.channels.public);
    const crew = gantry.subscribe(...released.channels.crew);
    const access = new Promise((resolve) => crew.socket.on('access', resolve));
    await expect.poll(() => open.latest.link, SOON).toBeDefined();
    await gantry.play(200);

    await expect.poll(() => Object.keys(open.latest).sort(), SOON).toEqual(released.channels.public);
    await expect.poll(() => Object.keys(crew.latest).sort(), SOON).toEqual(released.channels.crew);
    for (const [name, value] of Object.entries(open.latest)) {
      if (name !== 'cars') expect(CHANNELS[name].value.safeParse(value).error, name).toBeUndefined();
    }
    expect(await access).toMatchObject({ crew: true });
    expect(await crew.socket.emitWithAck('command', 'notices.dismiss', {})).toMatchObject({ status: 200 });
  });
});

describe('no field of release 0.2.0 is dropped', () => {
  const { commands, channels, routes, csv } = second.fields;
  const missing = (released, present) => released.filter((field) => !present.includes(field));

  test("from a command's body", () => {
    for (const [name, fields] of Object.entries(commands))
      expect(missing(fields, fieldsOfSchema(COMMANDS[name].body)), name).toEqual([]);
  });

  test("from a public channel's value", () => {
    for (const [name, fields] of Object.entries(channels))
      expect(missing(fields, fieldsOfSchema(CHANNELS[name].value)), name).toEqual([]);
  });

  test('from the state, the history, the track or an export', async () => {
    const { url, play, windTo } = await startGantryOnDemo({}, { intervalMs: 1000 });
    // Until the first pit stops are over.
    await windTo(345_000);
    await play(15_000);
    for (const [path, fields] of Object.entries(routes))
      expect(missing(fields, fieldsOfValue(await (await fetch(url + path)).json())), path).toEqual([]);
    // A spreadsheet finds a column by its place, so new ones go last.
    for (const [path, columns] of Object.entries(csv)) {
      const [header] = (await (await fetch(url + path)).text()).split('\r\n');
      expect(header.split(',').slice(0, columns.length), path).toEqual(columns);
    }
  });

  test('from the state of a link that is down', async () => {
    const { state } = await startGantry({ source: gameAt(0) });
    await expect.poll(state, SOON).toMatchObject({ link: { status: 'down', reason: expect.any(String) } });
  });
});
