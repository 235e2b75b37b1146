import { statSync } from 'node:fs';
import webp from 'node-webpmux';
import { expect, openDesk, test } from '../support/desk';
import { playBack, recordDemo } from './slowMotion';

const FILE = 'docs/images/first-minute.webp';
/** The monitor draws at every step, and every second step is kept. */
const STEP_MS = 32;
/** In game time: the lights, the fight for the lead, and the pack. The whole of it would be over 8 MB. */
const SPANS = [
  [4000, 7900],
  [13_000, 16_500],
  [24_400, 28_400],
];
const TO_MS = SPANS.at(-1)[1];

/** The monitor would draw only six frames a second if it knew that there is no graphics card. */
function hideSoftwareRenderer() {
  const { getParameter } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.getParameter = function (name) {
    const value = getParameter.call(this, name);
    return typeof value === 'string' ? value.replace(/swiftshader|llvmpipe/gi, '') : value;
  };
}

test("the demo's start on the programme monitor, as a moving picture", async ({ page, launch }) => {
  test.setTimeout(900_000);
  const gantry = await launch(['--demo', '--interval', String(STEP_MS)]);
  const messages = await recordDemo(gantry, TO_MS);
  await gantry.command('replay.pause', { paused: true });

  await page.addInitScript(hideSoftwareRenderer);
  const step = await playBack(page, messages);
  const { programme } = await openDesk(page, gantry.url, { monitors: true, welcome: true });
  await page.addStyleTag({
    content: '.shot-monitor.preview .picture, .programme header button { display: none !important }',
  });
  const tower = page.frameLocator('iframe').locator('[data-graphic=tower]');
  await step(2000);
  await expect
    .poll(
      async () => {
        await page.clock.runFor(100);
        return (await programme.locator('[data-picture=live]').count()) + (await tower.count());
      },
      { timeout: 60_000 },
    )
    .toBe(2);
  await programme.evaluate(
    (monitor) =>
      (monitor.style.cssText = '--picture: 418px; position: fixed; inset: 0 auto auto 0; z-index: 9; width: 708px'),
  );

  const clip = { ...(await programme.boundingBox()), scale: 1 };
  const browser = await page.context().newCDPSession(page);
  const frames = [];
  for (let timeMs = 0; timeMs < TO_MS;) {
    await step(STEP_MS);
    timeMs = await step(STEP_MS);
    if (!SPANS.some(([fromMs, toMs]) => timeMs >= fromMs && timeMs < toMs)) continue;
    const { data } = await browser.send('Page.captureScreenshot', { format: 'webp', quality: 45, clip });
    frames.push(await webp.Image.generateFrame({ buffer: Buffer.from(data, 'base64'), delay: 2 * STEP_MS }));
  }
  await webp.Image.save(FILE, { frames, width: clip.width, height: clip.height });
  expect(statSync(FILE).size).toBeLessThan(5e6);
});
