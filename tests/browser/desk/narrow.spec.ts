import { expect, test } from '../../support/desk';

test.use({ hasTouch: true, viewport: { width: 400, height: 900 } });

test('the narrow desk cuts, calls a safety car and starts the director by touch', async ({ page, onDemo }) => {
  const { url, demo, state, subscribe } = await onDemo();
  const { latest } = subscribe('programme', 'director');
  await page.goto(url);
  await demo.step(1000);
  const tap = (name) => page.getByRole('button', { name }).first().tap();

  await page.getByRole('region', { name: 'Running order' }).getByRole('listitem').nth(2).getByRole('button').tap();
  await tap(/^Cut/);
  await expect.poll(() => latest.programme?.shot?.plid).toBe((await state()).standings[2].plid);
  await tap(/^Safety car/);
  await expect.poll(async () => (await state()).session.control).toBe('safetyCar');
  await tap(/^Auto/);
  await expect.poll(() => latest.director.mode).toBe('auto');

  for (const width of [400, 1024]) {
    await page.setViewportSize({ width, height: 768 });
    const misfits = await page.evaluate(() =>
      [...document.querySelectorAll('.desk button:not(.timeline-pin)')]
        .filter((button) => button.checkVisibility())
        .filter((button) => button.offsetHeight < 36 || button.getBoundingClientRect().right > innerWidth)
        .map((button) => button.textContent),
    );
    expect(misfits).toEqual([]);
  }
});
