import { expect, onTestFinished, test } from 'vitest';
import { gameAt, startGantry } from '../support/gantry';
import { RACES, startHost } from './reference';

test('a recording is named after its session, also when positions come before the game has named it', async () => {
  const host = await startHost(RACES.league());
  onTestFinished(() => host.close());
  host.once('client', () => void host.runTo(60_000, Infinity));
  const { app } = await startGantry({ source: gameAt(host.port) });
  const names = () => app.channels.read('recordings').list.map(({ name }) => name);
  await expect.poll(names, { timeout: 15_000 }).toEqual([expect.stringMatching(/_AS2R_race$/)]);
});
