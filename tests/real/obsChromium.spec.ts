import { GRAPHICS } from '../../shared/graphics/catalogue';
import { expect, test } from '../support/browser';
import { settled } from '../support/overlay';
import { makeFolder, removeFolder } from '../support/scratch';
import { quietGameFlags } from '../support/season';
import { OBS_CHROMIUMS, startObsChromium } from './obsChromium';

test.use({ viewport: { width: 1920, height: 1080 } });

/** Runs in the page. */
async function shownGraphic() {
  const find = () => document.querySelector('[data-graphic]:not(:empty)');
  while (!find()) await new Promise((resolve) => setTimeout(resolve, 20));
  const { x, y, width, height } = find().getBoundingClientRect();
  return { x, y, width, height };
}

async function draw(page, url) {
  await page.goto(url);
  await page.evaluate(shownGraphic);
  await settled(page);
  const clip = await page.evaluate(shownGraphic);
  return (await page.screenshot({ clip, omitBackground: true })).toString('base64');
}

/** Runs in the page. The share of the drawn blocks of 8 by 8 pixels that differ, since no two draw text quite alike. */
async function difference(pictures) {
  const [a, b] = await Promise.all(
    pictures.map(async (picture) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(picture), (one) => one.charCodeAt(0))]));
      const [width, height] = [image.width, image.height].map((pixels) => Math.ceil(pixels / 8));
      const context = new OffscreenCanvas(width, height).getContext('2d');
      context.imageSmoothingQuality = 'high';
      context.drawImage(image, 0, 0, width, height);
      return context.getImageData(0, 0, width, height).data;
    }),
  );
  let drawn = 0;
  let differing = 0;
  for (let at = 0; at < a.length; at += 4) {
    if (a[at + 3] < 32 && b[at + 3] < 32) continue;
    const seen = (pixels, part) => (part === 3 ? pixels[at + 3] : (pixels[at + part] * pixels[at + 3]) / 255);
    drawn++;
    if ([0, 1, 2, 3].some((part) => Math.abs(seen(a, part) - seen(b, part)) > 48)) differing++;
  }
  return drawn === 0 ? 1 : differing / drawn;
}

test("every graphic draws in OBS's own Chromiums as it does in today's, and the narrow desk opens", async ({
  page,
  serve,
}) => {
  test.setTimeout(600_000);
  const { url } = await serve(await quietGameFlags());
  const addressOf = (name) => `${url}/overlay?sample&show=${name}`;
  const today = {};
  for (const name of GRAPHICS) today[name] = await draw(page, addressOf(name));

  for (const version of Object.keys(OBS_CHROMIUMS)) {
    const folder = makeFolder();
    const old = await startObsChromium(version, folder);
    try {
      expect(old.product).toContain(`/${version}.`);
      for (const name of GRAPHICS) {
        const picture = await draw(old, addressOf(name));
        const share = await page.evaluate(difference, [today[name], picture]);
        expect.soft(share, `${name} in Chromium ${version}`).toBeLessThan(0.02);
      }
      await old.goto(`${url}/?narrow`);
      await expect.poll(() => old.evaluate(() => document.body.textContent)).toMatch(/Running order[^]*Director/);
      expect(old.errors).toEqual([]);
    } finally {
      await old.close();
      removeFolder(folder);
    }
  }
});
