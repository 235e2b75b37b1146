import { test } from '../support/browser';
import { openSample } from '../support/overlay';

test.use({ viewport: { width: 1920, height: 1080 } });

test('name tags in every theme, over a light and a dark picture', async ({ page, serve }) => {
  const gantry = await serve();
  const images = [];
  for (const [theme, accent] of Object.entries({ carbon: '#e02a20', paper: '#0b5cd5', apex: '#19d3c5' })) {
    await gantry.command('look.set', { theme, accent });
    await openSample(page, gantry, 'sample&show=tags');
    await page.locator('.tags [data-plid]').nth(3).waitFor();
    const picture = await page.screenshot({ omitBackground: true, clip: { x: 660, y: 420, width: 660, height: 300 } });
    images.push(`<img src="data:image/png;base64,${picture.toString('base64')}">`);
  }
  const rows = ['#e9edf1', '#14171c'].map(
    (colour) => `<div style="display: flex; background: ${colour}">${images.join('')}</div>`,
  );
  await page.goto('about:blank');
  await page.setContent(`<main style="width: 1980px; zoom: 0.7">${rows.join('')}</main>`);
  await page.locator('main').screenshot({ path: 'docs/images/graphics-tags.png' });
});
