import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/scratchFolder';
import { runInPrivateNetwork } from '../privateNetwork';

test('a real OBS is logged into, switches scenes, plays instant replays with Studio Mode off and on, and records a reel', async () => {
  const script = join(import.meta.dirname, 'inPrivateNetwork.ts');
  expect(await runInPrivateNetwork(script, scratchFolder())).toEqual([
    'absent',
    'wrong password',
    'connected',
    'scene listed',
    'scene switched',
    'buffer running',
    'clip on air',
    'back to live',
    'clip on air',
    'back to live',
    'preview kept',
    'change during a transition shown',
    'lamp follows a dropped change',
    'badge kept through a dropped change',
    'lamp right after Studio Mode',
    'race loaded',
    'reel recorded',
    'reel opened',
    'OBS gone',
  ]);
});
