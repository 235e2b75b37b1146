import { expect, test } from '../support/browser';

test.use({ viewport: { width: 1366, height: 768 } });

test('the replay bar during a review', async ({ page, launch }) => {
  test.setTimeout(300_000);
  const { url, command, subscribe } = await launch(['--demo', '--interval', '200']);
  const { latest } = subscribe('replay', 'replayTimeline');
  await expect.poll(() => latest.replay?.loaded, { timeout: 60_000 }).toBe(true);
  await command('replay.speed', { speed: 32 });
  await expect.poll(() => latest.replay.timeMs, { timeout: 200_000 }).toBeGreaterThan(470_000);
  await command('replay.speed', { speed: 1 });
  await command('replay.mark', { timeMs: 205_000 });
  await command('replay.loopPoint', { point: 'in', timeMs: 270_000 });
  await command('replay.loopPoint', { point: 'out', timeMs: 300_000 });
  await command('replay.event', { id: latest.replayTimeline.events.find(({ kind }) => kind === 'spin').id });
  await command('replay.pause');

  await page.goto(url);
  const bar = page.getByRole('region', { name: 'Replay', exact: true });
  await expect(bar).toContainText('Reviewing');
  await bar.screenshot({ path: 'docs/images/replay.png' });
});
