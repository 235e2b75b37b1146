import { sampleRow } from '../../client/overlay/sample/field';
import { GRAPHICS } from '../../shared/graphics/catalogue';
import { phrasesIn } from '../../shared/language/catalogue';
import { expect, test } from '../support/browser';
import { clippedPhrases, strayEnglish } from '../support/language';
import { FULL_HD, graphic, openSample, SMALL_WINDOW } from '../support/overlay';
import { play, quietGameFlags, raceEvents } from '../support/season';

test.use({ viewport: SMALL_WINDOW });

/** The Latin that Russian keeps, such as `Gantry` and `VSC`. */
const KEPT = Object.values(phrasesIn('ru')).map((text) => text.replace(/\{[^]*\}/, ''));
const namesOf = (rows) => rows.flatMap((row) => [row.name, row.shortName, row.team, row.car, row.className]);

test("the overlay and /timing say everything in the league's language and wording", async ({ page, serve }) => {
  const gantry = await serve(await quietGameFlags());
  await gantry.command('language.set', { language: 'ru' });
  await openSample(page, gantry, `sample=48&show=${GRAPHICS.join()}`);
  const field = Array.from({ length: 48 }, (_, index) => sampleRow(index, 48));
  expect(await strayEnglish(page, [...KEPT, ...namesOf(field), 'Blackwood'])).toEqual([]);
  expect(await clippedPhrases(page)).toEqual([]);

  const long = '<b>Очень</b> длинное название повтора';
  await gantry.command('language.phrase', { key: 'replay.title', text: long });
  await expect(graphic(page, 'replay').getByText(long)).toHaveCSS('font-size', '20px');

  await gantry.command('language.set', { language: 'tr' });
  await gantry.command('look.set', { capitals: true });
  await expect(graphic(page, 'results').getByRole('heading')).toHaveText('YARIŞ SONUÇLARI', { useInnerText: true });
  await expect(graphic(page, 'results').locator('.heading')).toContainText('PİLOT', { useInnerText: true });
  const dotted = field.find(({ displayName }) => displayName.includes('i')).displayName;
  await expect(graphic(page, 'results')).toContainText(dotted.toUpperCase(), { useInnerText: true });
  const names = await page.locator('.name').allInnerTexts();
  expect(names.filter((name) => name.includes('İ'))).toEqual([]);

  play(gantry.app, raceEvents(1, ['ann', 'bob']));
  await page.goto(`${gantry.url}/timing?lang=ru`);
  await page.setViewportSize(FULL_HD);
  await page.getByRole('cell', { name: 'ANN' }).click();
  const data = [...KEPT, ...namesOf(gantry.app.channels.read('timing')), 'ann BL1 Blackwood'];
  for (const [key, shown] of [
    ['1', '.driver-panel tbody'],
    ['3', '.field-chart .line'],
    ['5', '.sheet'],
    ['6', '.timing > .empty'],
  ]) {
    await page.keyboard.press(key);
    await page.locator(shown).first().waitFor();
    expect(await strayEnglish(page, data)).toEqual([]);
  }
});
