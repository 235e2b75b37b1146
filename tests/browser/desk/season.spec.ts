import { readFileSync } from 'node:fs';
import { imageDimensionsFromData } from 'image-dimensions';
import { expect, expectVisible, openDesk, openSetup, test } from '../../support/desk';
import { graphic, openQuickOverlay } from '../../support/overlay';
import { play, quietGameFlags, raceEvents } from '../../support/season';

const POINTS = [10, 7, 4, 2];
/** As they cross the line, a second apart. */
const ON_THE_ROAD = [
  ['cy', 'bob', 'ann', 'di'],
  ['ann', 'bob', 'cy', 'di'],
  ['ann', 'cy', 'bob', 'di'],
];
const PENALTY = { round: 2, driver: 'ann', seconds: 5 };

/** By other means than Gantry's: each driver's best two rounds, and a tie goes to most wins. */
function expectedTable() {
  const seconds = (round, driver) =>
    ON_THE_ROAD[round].indexOf(driver) + (round === PENALTY.round && driver === PENALTY.driver ? PENALTY.seconds : 0);
  return ON_THE_ROAD[0]
    .map((driver) => {
      const ahead = ON_THE_ROAD.map(
        (order, round) => order.filter((one) => seconds(round, one) < seconds(round, driver)).length,
      );
      const points = ahead.map((count) => POINTS[count]);
      const worst = Math.min(...points);
      const cells = points.map((value, round) => (round === points.indexOf(worst) ? `(${value})` : `${value}`));
      return {
        driver,
        cells,
        total: points[0] + points[1] + points[2] - worst,
        wins: ahead.filter((count) => !count).length,
      };
    })
    .sort((a, b) => b.total - a.total || b.wins - a.wins)
    .map(({ driver, cells, total }, index) => [`${index + 1}`, driver.toUpperCase(), ...cells, `${total}`]);
}

const cellsOf = (table) =>
  table.locator('tbody tr').evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

test('three rounds, with a penalty, a dropped round and a tie, give the right table wherever it is shown', async ({
  page,
  serve,
}) => {
  const { app, url, command } = await serve(await quietGameFlags());
  await openDesk(page, url);
  const setup = await openSetup(page, 'Season');
  const type = async (label, text) => {
    await setup.getByLabel(label).fill(text);
    await page.keyboard.press('Enter');
  };
  await type('From first place down', POINTS.join(' '));
  await type('Worst rounds dropped', '1');

  for (const [index, order] of ON_THE_ROAD.entries()) {
    // Without positions, Gantry does not learn each track and place cameras round it.
    play(
      app,
      raceEvents(index + 1, order).filter(({ type }) => type !== 'positions'),
    );
    await expect(setup).toContainText(`won by ${order[0].toUpperCase()}`);
    await setup.getByRole('button', { name: /^Add to season/ }).click();
    await expectVisible(setup.getByRole('listitem', { name: `Round ${index + 1}` }));
  }
  const table = setup.getByRole('table');
  await expect(table.locator('tbody tr').first()).toHaveText(/^1ANN.*20$/);

  const { id: session } = (await (await fetch(`${url}/api/season.json`)).json()).rounds[PENALTY.round];
  const { results } = await (await fetch(`${url}/api/results.json?session=${session}`)).json();
  const car = results.find(({ userName }) => userName === PENALTY.driver).id;
  await command('results.amend', { session, car, reason: 'Jump start', addMs: PENALTY.seconds * 1000 });
  const expected = expectedTable();
  expect(expected.map((row) => `${row[1]} ${row.at(-1)}`)).toEqual(['CY 20', 'ANN 14', 'BOB 14', 'DI 6']);
  await expect.poll(() => cellsOf(table)).toEqual(expected);

  await test.step('published', async () => {
    await command('look.set', { accent: '#00c853' });
    await setup.getByRole('button', { name: 'Publish the table' }).click();
    const dialog = page.getByRole('dialog', { name: /^Publish/ });
    const lines = (await dialog.getByRole('textbox').inputValue()).split('\n');
    expect(lines.slice(3, 7).map((line) => line.trim().split(/ +/))).toEqual(expected);
    await dialog.getByRole('button', { name: 'Discord' }).click();
    await expect(dialog.getByRole('textbox')).toHaveValue(/^\*\*Drivers.*\n```\n.*\n +1 +CY +20\n/);
    await dialog.getByRole('button', { name: 'Picture' }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      dialog.getByRole('button', { name: 'Save as PNG' }).click(),
    ]);
    expect(imageDimensionsFromData(readFileSync(await download.path()))).toMatchObject({ type: 'png', width: 1200 });
    const corner = await dialog.getByRole('img').evaluate(async (image) => {
      await image.decode();
      const pen = document.createElement('canvas').getContext('2d');
      pen.drawImage(image, 0, 0);
      return [...pen.getImageData(4, 4, 1, 1).data];
    });
    expect(corner).toEqual([0x00, 0xc8, 0x53, 255]);
    await page.keyboard.press('Escape');
    await expectVisible(table);
  });

  await test.step('for viewers', async () => {
    await page.goto(`${url}/timing`);
    await page.getByRole('button', { name: 'Season' }).click();
    await expect.poll(() => cellsOf(page.getByRole('table'))).toEqual(expected);
    await page.getByRole('button', { name: 'Results' }).click();
    await expect(page.getByRole('main')).toContainText('Stewards: ANN, +5 s (Jump start)');
    await expect(page.locator('td.sheet-name')).toHaveText(['CY', 'BOB', 'DI', 'ANN']);
    await page.getByRole('combobox').selectOption({ index: 2 });
    await expect(page.locator('td.sheet-name')).toHaveText(['CY', 'BOB', 'ANN', 'DI']);
  });

  await test.step('on air, with the last race counted once', async () => {
    await command('graphics.set', { graphic: 'championship', mode: 'on' });
    await openQuickOverlay(page, url);
    const standings = graphic(page, 'championship');
    await expect(standings.locator('.name')).toHaveText(expected.map((row) => row[1]));
    await expect(standings.locator('b.cell-time')).toHaveText(expected.map((row) => row.at(-1)));
    // Before it, ANN and CY were level on 10 and on places, and ANN had won the latest round.
    await expect(standings.locator('.line:has(.change.up) .name')).toHaveText(['CY']);
    await expect(standings.locator('.line:has(.change.down) .name')).toHaveText(['ANN']);
  });
});
