import { execFile } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { version } from '../../../package.json';
import { startFakeGame } from '../../support/fakeGame';
import { scratchFolder } from '../../support/scratchFolder';
import { BUILT_COMMAND, launchGantry } from '../../support/launch';
import { quietGameFlags } from '../../support/season';

const run = (flags, nodeFlags = []) =>
  new Promise((resolve) => {
    const words = [...nodeFlags, BUILT_COMMAND, '--no-open', '--data', scratchFolder(), ...flags];
    execFile(process.execPath, words, (error, out, err) => resolve({ code: error?.code ?? 0, text: out + err }));
  });

test('--version and --help answer without starting anything', async () => {
  expect(await run(['--version'])).toEqual({ code: 0, text: `${version}\n` });
  expect((await run(['--help'])).text).toMatch(/--lfs <host:port>[^]*GANTRY_TOKEN/);
});

test.each([
  [['--interval', '5'], 'from 10 to 1000'],
  [['--lfs', '29999'], 'HOST:PORT'],
  [['--demo', '--lfs', '127.0.0.1:29999'], 'cannot be used with'],
])('%j is refused with the cause', async (flags, cause) => {
  expect(await run(flags)).toEqual({ code: 1, text: expect.stringContaining(cause) });
});

test('too old a Node is told which one it needs', async () => {
  const pretend = "data:text/javascript,Object.defineProperty(process.versions,'node',{value:'18.20.0'})";
  expect(await run([], ['--import', pretend])).toEqual({
    code: 1,
    text: expect.stringMatching(/Node 20\.19.*18\.20\.0/),
  });
});

describe('with one running', () => {
  let gantry;
  beforeAll(async () => {
    // Not on the demo, which it would have to simulate.
    gantry = await launchGantry(await quietGameFlags());
    return () => gantry.stop();
  });

  test('a port in use is named, and so is a Gantry that already runs there', async () => {
    const other = await startFakeGame({ banner: 'hello' });
    expect(await run(['--port', String(other.port)])).toEqual({
      code: 1,
      text: expect.stringMatching(/is in use.*--port/),
    });
    expect(await run(['--port', String(gantry.port)])).toEqual({ code: 1, text: expect.stringContaining(gantry.url) });
  });

  test('it prints its addresses, and each serves its page', async () => {
    for (const page of ['overlay', 'timing', 'editor']) {
      await expect.poll(gantry.output).toContain(`${gantry.url}/${page}`);
      expect(await (await fetch(`${gantry.url}/${page}`)).text()).toContain(`/assets/`);
    }
    expect((await fetch(`${gantry.url}/..%2f..%2fpackage.json`)).status).toBe(404);
  });
});
