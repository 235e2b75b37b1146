// Run inside a private network by windows.test.ts. It prints each step that worked.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startDemoGame } from '../../../server/sources/demo/feed';
import { clientOf } from '../../support/client';
import { describePhoto, phonePhoto } from '../../support/photos';
import { logoAddress } from '../../../shared/graphics/look';

const [scratch, folder] = process.argv.slice(2);
const env = {
  ...process.env,
  LANG: 'C.UTF-8',
  WINEPREFIX: join(scratch, 'wine'),
  WINEDLLOVERRIDES: 'mscoree=;mshtml=',
  WINEDEBUG: '-all',
};
const data = join(folder, 'Dätä 数据');
const run = (command, ...words) => execFileSync(command, words, { env, stdio: 'ignore' });

async function until(what, test) {
  for (const endMs = Date.now() + 90_000; Date.now() < endMs; await sleep(200)) {
    if (await test().catch(() => false)) return console.log(what);
  }
  throw new Error(`Never happened: ${what}`);
}

/** As a double click does. Under Wine, Node needs a terminal for its output, which `script` gives it. */
function start(flags) {
  const line = `wine cmd /c call 'Start Gantry.cmd' --no-open --data 'Dätä 数据' ${flags}`;
  const child = spawn('script', ['-qec', line, '/dev/null'], { cwd: folder, env });
  const started = { child, output: '' };
  child.stdout.on('data', (text) => (started.output += text));
  return started;
}

/** Ends every program in this test's own Wine, with no warning. */
async function kill({ child }) {
  spawnSync('wineserver', ['-k'], { env });
  if (child.exitCode === null) await once(child, 'exit');
}

run('ip', 'link', 'set', 'lo', 'up');
run('wineboot', '-i');
run('winecfg', '-v', 'win10');
const game = await startDemoGame({ session: 'race', clock: 'manual' });
const flags = `--lfs 127.0.0.1:${game.port}`;
const { url, state, command } = clientOf('http://127.0.0.1:4747');
const lapTimes = async () => (await state()).standings.filter(({ lastLapMs }) => lastLapMs !== null).length;
let gantry = start(flags);
let second;
try {
  await until('connected', async () => (await state()).standings.length === 24);
  for (const page of ['', 'overlay', 'timing', 'editor']) {
    const [script] = /\/assets\/[^"]+\.js/.exec(await (await fetch(`${url}/${page}`)).text());
    assert.equal((await fetch(url + script)).status, 200);
  }
  console.log('pages served');

  const { userName } = (await state()).standings[0];
  await fetch(`${url}/api/roster`, { method: 'PUT', body: `username,name,country\n${userName},Åsa Öberg,Sweden` });

  // Photos are read in a worker, by WebAssembly, and both have to be found inside the download.
  const upload = await fetch(`${url}/api/images?${new URLSearchParams({ file: 'Åsa Öberg.jpg' })}`, {
    method: 'POST',
    body: phonePhoto(1600, 1200, 6),
  });
  const photo = await upload.json();
  assert.equal(photo.name, userName, JSON.stringify(photo));
  const kept = new Uint8Array(await (await fetch(url + logoAddress(photo.file))).arrayBuffer());
  assert.equal(describePhoto(kept), '540×720 blue red white green');
  console.log('photo turned upright and made smaller');

  await command('director.mode', { mode: 'auto' });
  await command('panel.configure', { buttons: true });
  await until('director and panel on air', async () => {
    await game.step(500);
    return game.camera.mode !== 0 && game.screen.buttons.length > 0;
  });
  await game.step(120_000);
  await until('laps timed', async () => (await lapTimes()) > 20);

  second = start(`${flags} --port 4800`);
  await until('second copy refused', async () => second.output.replace(/\s/g, '').includes('127.0.0.1:4747'));

  // A kill may lose the last moment.
  await sleep(1000);
  await kill(gantry);
  gantry = start(flags);
  await until('laps and roster back after a kill', async () => {
    return (await lapTimes()) > 20 && (await state()).standings.some(({ name }) => name === 'Åsa Öberg');
  });
  assert.doesNotMatch(readFileSync(join(data, 'gantry.log'), 'utf8'), /fault|could not/);
  console.log('no fault logged');
} catch (error) {
  console.error(gantry.output, second?.output);
  throw error;
} finally {
  await kill(gantry);
  await game.close();
}
