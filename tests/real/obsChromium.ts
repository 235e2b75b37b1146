// The Chromiums that OBS embeds. Playwright cannot drive one so old, so they are driven over the DevTools protocol.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliDecompress } from 'node:zlib';
import { WebSocket } from 'ws';

/** Each is 50 MB, so they are fetched for this test and are not among the project's dependencies. */
export const OBS_CHROMIUMS = { 103: '@sparticuz/chrome-aws-lambda@14.4.1', 127: '@sparticuz/chromium@127.0.0' };

const run = promisify(execFile);

async function unpack(spec, folder) {
  const { stdout } = await run('npm', ['pack', spec, '--prefer-offline', '--loglevel=error'], { cwd: folder });
  await run('tar', ['xf', stdout.trim()], { cwd: folder });
  for (const name of ['chromium', 'swiftshader.tar']) {
    const bytes = await promisify(brotliDecompress)(readFileSync(join(folder, `package/bin/${name}.br`)));
    writeFileSync(join(folder, name), bytes, { mode: 0o755 });
  }
  await run('tar', ['xf', 'swiftshader.tar'], { cwd: folder });
  return join(folder, 'chromium');
}

/** Starts one in an empty folder, with one transparent page of 1920 by 1080. */
export async function startObsChromium(version, folder) {
  const flags = ['--headless', '--no-sandbox', '--no-zygote', '--disable-gpu', '--disable-background-networking'];
  const own = ['--remote-debugging-port=0', `--user-data-dir=${join(folder, 'profile')}`, 'about:blank'];
  const child = spawn(await unpack(OBS_CHROMIUMS[version], folder), [...flags, ...own], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  const address = await new Promise((resolve, reject) => {
    let output = '';
    child.stderr.on('data', (chunk) => {
      const found = /listening on (ws:\S+)\n/.exec((output += chunk));
      if (found) resolve(found[1]);
    });
    void exited.then(() => reject(new Error(output)));
  });

  const socket = new WebSocket(address);
  await once(socket, 'open');
  const errors = [];
  socket.on('message', (text) => {
    const message = JSON.parse(text);
    if (message.method === 'Runtime.exceptionThrown') errors.push(JSON.stringify(message.params.exceptionDetails));
    socket.emit(`devtools ${message.id ?? message.method}`, message);
  });
  let lastId = 0;
  async function send(method, params = {}, sessionId = undefined) {
    socket.send(JSON.stringify({ id: ++lastId, method, params, sessionId }));
    const [{ result, error }] = await once(socket, `devtools ${lastId}`);
    if (error || result.exceptionDetails) throw new Error(JSON.stringify(error ?? result.exceptionDetails));
    return result;
  }

  const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
  const tell = (method, params = {}) => send(method, params, sessionId);
  await tell('Page.enable');
  await tell('Runtime.enable');
  await tell('Emulation.setDeviceMetricsOverride', { width: 1920, height: 1080, deviceScaleFactor: 1, mobile: false });
  await tell('Emulation.setDefaultBackgroundColorOverride', { color: { r: 0, g: 0, b: 0, a: 0 } });

  return {
    errors,
    product: (await send('Browser.getVersion')).product,
    goto: (url) => Promise.all([once(socket, 'devtools Page.loadEventFired'), tell('Page.navigate', { url })]),
    evaluate: async (task) =>
      (await tell('Runtime.evaluate', { expression: `(${task})()`, awaitPromise: true, returnByValue: true })).result
        .value,
    screenshot: async ({ clip }) =>
      Buffer.from((await tell('Page.captureScreenshot', { clip: { ...clip, scale: 1 } })).data, 'base64'),
    async close() {
      socket.close();
      child.kill();
      await exited;
    },
  };
}
