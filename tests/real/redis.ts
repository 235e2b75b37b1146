// Debian's redis-server, on a loopback port of its own and with nothing on disk.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { createClient } from 'redis';

async function anyPort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

export async function startRedis(wantedPort = undefined) {
  const port = wantedPort ?? (await anyPort());
  const password = 'redis-secret';
  const flags = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', tmpdir(), '--requirepass', password];
  const child = spawn('redis-server', flags.map(String));
  await new Promise((resolve, reject) => {
    let output = '';
    child.stdout.on('data', (chunk) => /Ready to accept/.test((output += chunk)) && resolve());
    child.on('error', () => reject(new Error('redis-server is not installed.')));
    child.on('exit', () => reject(new Error(output)));
  });
  const exited = once(child, 'exit');
  const url = `redis://:${password}@127.0.0.1:${port}`;
  return {
    url,
    port,
    child,
    async command(...words) {
      const client = await createClient({ url }).connect();
      return client.sendCommand(words).finally(() => client.destroy());
    },
    async kill() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
