import { expect, test } from './onAirFixture';

test("the car on air has a tag in Gantry's shots, also at /overlay/tags, and none in the game's own views", async ({
  page,
  onAir,
}) => {
  const { gantry, play, switchOn } = await onAir();
  const { plid, position, name } = (await gantry.state()).standings[2];
  const tag = page.locator(`.tags [data-plid="${plid}"]`);
  await switchOn('tags');
  await gantry.command('camera.helicopter', { plid });
  await play(400);
  await expect(tag).toHaveText(`${position}${name.replace(/^\d+ /, '')}`);

  await gantry.command('graphics.set', { graphic: 'tags', mode: 'off' });
  await expect(page.locator('.tags')).toHaveCount(0);
  await gantry.command('graphics.tags', { delayMs: 200 });
  await page.goto(`${gantry.url}/overlay/tags`);
  await expect(tag).toBeVisible();
  await gantry.command('camera.view', { plid, view: 'follow' });
  await expect(page.locator('.tags [data-plid]')).toHaveCount(0);

  await gantry.command('graphics.tags', { pattern: true });
  await expect(page.getByText('Test pattern · 200 ms')).toBeVisible();
});
