import { expect, expectVisible, misfits, openDesk, test } from '../../support/desk';

// As in a dock, whose copy of the overlay must not pass for the one on air.
test.use({ userAgent: 'Mozilla/5.0 Chrome/103.0.5060.134 OBS/29.1.3' });

test('a newcomer gets a large programme with the overlay on its picture, and nothing of it with the monitors off', async ({
  page,
  serve,
}) => {
  // The picture's box is enough here, and WebGL without a GPU is slow.
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind === 'webgl2' ? null : getContext.call(this, kind, ...rest);
    };
  });
  const { app, url } = await serve(['--demo', '--interval', '1000']);
  const { programme, panel, press } = await openDesk(page, url, { monitors: true, welcome: true });
  const frame = programme.locator('iframe');
  await expect(frame.contentFrame().locator('[data-graphic=tower]')).toContainText('Quiroga');
  const picture = await programme.locator('.scene-monitor').boundingBox();
  const stage = await frame.contentFrame().locator('.stage').boundingBox();
  for (const side of ['x', 'y', 'width', 'height']) expect(Math.abs(stage[side] - picture[side])).toBeLessThan(1);
  expect(picture.width).toBeGreaterThan(600);
  expect(await misfits(page)).toEqual([]);
  expect(app.web.sockets.overlayInObs()).toBe(false);

  await press('Alt+KeyH');
  await expect(programme.getByRole('button', { name: 'Large' })).toHaveAttribute('aria-pressed', 'false');
  await press('Alt+KeyH');
  await expect(panel('Battles')).toBeHidden();
  await page.getByRole('button', { name: 'Got it' }).click();
  await expectVisible(panel('Battles'));
  await press('Alt+Minus');
  await expect(frame).toHaveCount(0);
  await press('Alt+Minus');
  await expect(frame).toHaveCount(1);
  await press('Shift+KeyC');
  await expect(frame).toHaveCount(0);
});
