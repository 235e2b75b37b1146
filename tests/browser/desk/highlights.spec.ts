import { expect, expectVisible, test } from '../../support/browser';
import { misfits, openDesk } from '../../support/desk';

test('one press scans the replay and plans a reel, whose clips are trimmed, dropped and played', async ({
  page,
  onDemo,
}) => {
  const gantry = await onDemo({ atMs: 30_000 }, { intervalMs: 1000 });
  const { latest } = gantry.subscribe('highlights', 'graphics');
  const { panel, press } = await openDesk(page, gantry.url);
  const highlights = panel('Highlights');
  const clips = highlights.getByRole('listitem');
  await expect(panel('Replay').getByRole('button', { name: 'Scan' })).toBeEnabled();
  await press('Alt+KeyH');
  await highlights.getByLabel('minutes').fill('2.5');
  await press('Enter');
  await expect.poll(() => latest.highlights?.clips.length, { timeout: 60_000 }).toBeGreaterThan(0);
  await expect(highlights.getByRole('status')).toContainText('2:30', { timeout: 60_000 });
  await expectVisible(panel('Replay').getByRole('button', { name: 'Scan again' }));
  await expect(clips.last().getByLabel('Caption')).toHaveValue(/takes the flag/);
  expect(await misfits(page)).toEqual([]);

  await clips.first().getByRole('button', { name: 'End a second earlier' }).click();
  await expect(highlights.getByRole('status')).toContainText('2:29');
  const count = await clips.count();
  await clips.first().getByRole('button', { name: 'Drop' }).click();
  await expect(clips).toHaveCount(count - 1);
  await clips.first().getByLabel('Caption').fill('What a move');
  await press('Enter');
  await expect.poll(() => latest.highlights.clips[0].title).toBe('What a move');

  await highlights.getByRole('button', { name: 'Play all' }).click();
  await expect(clips.first()).toHaveClass('on-air');
  await expect.poll(() => latest.graphics.lowerThird.title).toBe('What a move');
  await press('Control+KeyH');
  await expect.poll(() => [latest.highlights.playing, gantry.demo.timeMs]).toEqual([null, 30_000]);
});
