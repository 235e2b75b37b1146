// Checks the graphics in every language, which is too slow for `npm test`.
import { CONTROL_STATES } from '../../shared/game/terms';
import { BANNERS, GRAPHICS, TOWER_MODES } from '../../shared/graphics/catalogue';
import { CATALOGUE } from '../../shared/language/catalogue';
import { LANGUAGES } from '../../shared/language/languages';
import { expect, test } from '../support/browser';
import { clippedPhrases } from '../support/language';
import { openSample, settled } from '../support/overlay';

test.use({ viewport: { width: 1920, height: 1080 } });
test.setTimeout(600_000);

const SCREENS = [
  `show=${GRAPHICS.join()}`,
  ...BANNERS.map((kind, index) => `show=banner,tower&banner=${kind}&tower=${TOWER_MODES[index % TOWER_MODES.length]}`),
  ...CONTROL_STATES.map((state) => `show=banner,tower,session&banner=control&control=${state}`),
];

test('every shipped phrase fits its graphic', async ({ page, serve }) => {
  const gantry = await serve();
  for (const screen of SCREENS) {
    await openSample(page, gantry, `sample=48&${screen}`);
    for (const language of LANGUAGES) {
      await gantry.command('language.set', { language });
      await page.locator(`html:lang(${language})`).waitFor();
      await settled(page);
      expect.soft(await clippedPhrases(page), `${language}: ${screen}`).toEqual([]);
    }
  }
});

test('the condensed fonts have every letter of every language, in each weight and slant', async ({ page, serve }) => {
  await openSample(page, await serve(), 'sample=2&show=replay');
  const text = `${JSON.stringify(CATALOGUE)} ĚŠČŘŽÝÁÍÉÚŮĎŤŇÓ ÇĞİÖŞÜı ÃÕÂÊÔÀ Ñ¿¡ ÄÅß ЁЪЫЭЮЯЩ`;
  const letters = [...new Set(text + text.toUpperCase() + text.toLowerCase().replaceAll('\u0307', ''))].join('');
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('DOM.enable');
  await devTools.send('CSS.enable');
  for (const style of ['font-weight: 500', 'font-weight: 600', 'font-style: italic']) {
    await page
      .locator('.replay .fit')
      .evaluate(
        (span, [letters, style]) =>
          Object.assign(span, { textContent: letters, style: `${style}; text-transform: none` }),
        [letters, style],
      );
    await settled(page);
    const { root } = await devTools.send('DOM.getDocument');
    const { nodeId } = await devTools.send('DOM.querySelector', { nodeId: root.nodeId, selector: '.replay .fit' });
    const { fonts } = await devTools.send('CSS.getPlatformFontsForNode', { nodeId });
    const families = new Set(fonts.map(({ familyName }) => familyName.replace(/(?<=Condensed).*/, '')));
    expect([...families].sort(), style).toEqual(['Barlow Condensed', 'Roboto Condensed']);
  }
});
