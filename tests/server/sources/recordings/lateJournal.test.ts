// Gantry is started again in mid-race while its data folder is away.
import { readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RETRY_MS } from '../../../../server/store/disk';
import { startGantryOnDemo } from '../../../support/demo';
import { gameAt, scratchFolder, startGantry } from '../../../support/gantry';
import { watchTimers } from '../../../support/timers';

const SOON = { timeout: 20_000 };
const lapsOf = ({ app }) => app.engine.race.history().flatMap(({ laps }) => laps).length;

async function restartWithoutFolder() {
  const dataFolder = join(scratchFolder(), 'data');
  const first = await startGantryOnDemo({}, { dataFolder, intervalMs: 1000 });
  await first.windTo(200_000);
  const laps = lapsOf(first);
  await first.close();
  renameSync(dataFolder, `${dataFolder}-away`);
  writeFileSync(dataFolder, '');
  const skipWait = watchTimers();
  const source = gameAt(first.demo.port);
  const gantry = await startGantry({ dataFolder, source, intervalMs: 1000 });
  await expect.poll(() => gantry.log.join(), SOON).toContain('not being recorded');
  expect(lapsOf(gantry)).toBeLessThan(laps);
  function bringBack() {
    rmSync(dataFolder);
    renameSync(`${dataFolder}-away`, dataFolder);
  }
  return { gantry, laps, source, bringBack, skipWait };
}

test('the laps come back although the folder returned during a visit to another source', async () => {
  const { gantry, laps, source, bringBack, skipWait } = await restartWithoutFolder();
  await gantry.command('source.set', { source: { kind: 'demo' } });
  bringBack();
  skipWait(RETRY_MS);
  await gantry.command('source.set', { source });
  await expect.poll(() => lapsOf(gantry), SOON).toBe(laps);
});

test('when the recording finds the folder first, it goes on as the next part with no false alarm', async () => {
  const { gantry, laps, bringBack } = await restartWithoutFolder();
  bringBack();
  await expect.poll(() => [lapsOf(gantry), gantry.app.notices.list], SOON).toEqual([laps, []]);
  await gantry.close();
  const names = readdirSync(join(gantry.dataFolder, 'recordings')).filter((name) => name.endsWith('.gantry'));
  expect(names.sort()).toEqual([expect.stringMatching(/race\.gantry$/), expect.stringMatching(/race_part2\.gantry$/)]);
  expect(gantry.log.join()).not.toContain('session.journal');
});
