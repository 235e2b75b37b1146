import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { drawBadge } from '../../../shared/graphics/drawings';
import { expect, expectVisible, openDesk, openSetup, test } from '../../support/desk';
import { graphic, SMALL_WINDOW } from '../../support/overlay';
import { phonePhoto } from '../../support/photos';

test('a folder of pictures is imported, and each comes on air with its graphic or not at all', async ({
  page,
  onDemo,
}) => {
  const gantry = await onDemo({ atMs: 100_000 });
  await gantry.useDemoRoster();
  await gantry.play(1000);
  const [first, second, third] = (await gantry.state()).standings;
  const files = {
    [`${first.number}.jpg`]: phonePhoto(64, 32, 6),
    [`more/${second.userName}.svg`]: drawBadge('#ff0000', 0),
    'IMG_0001.svg': drawBadge('#00ff00', 1),
    'teams/EMBER_racing.svg': drawBadge('#0000ff', 2),
    'notes.txt': 'Bring biscuits',
    'Thumbs.db': '',
  };
  for (const [name, bytes] of Object.entries(files)) {
    const path = test.info().outputPath('league', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
  }

  await openDesk(page, gantry.url);
  const setup = await openSetup(page, 'Photos and logos');
  await setup.locator('[webkitdirectory]').setInputFiles(test.info().outputPath('league'));
  await expect(setup.getByRole('status')).toHaveText('Used 3 of 5 files.');
  await expect(setup).toContainText('Logo of Ember Racing, by team name.');
  const unmatched = setup.getByRole('row', { name: /IMG_0001.*No user name/ });
  await unmatched.getByRole('combobox').focus();
  await unmatched.getByRole('combobox').selectOption(`driver ${third.userName}`);
  await unmatched.getByRole('button', { name: 'Use' }).click();
  await expectVisible(setup.getByRole('heading', { name: "Drivers' photos: 3 of 24" }));

  // The second driver's photo is slower than a graphic waits, and the third's is no picture.
  const addressOf = ({ userName }) =>
    `**/${gantry.app.channels.read('images').find(({ name }) => name === userName).file}`;
  let slow;
  await page.route(addressOf(second), (route) => (slow = route));
  await page.route(addressOf(third), (route) => route.fulfill({ body: 'damaged' }));
  await page.addInitScript(() => {
    window.Image = class extends Image {
      constructor() {
        super();
        this.addEventListener('load', () => (window.loaded = (window.loaded ?? 0) + 1));
      }
    };
    new MutationObserver(() => {
      const photos = [...document.querySelectorAll('.podium .photo')].map((photo) =>
        photo.localName === 'span' ? 'helmet' : photo.naturalHeight > 0 ? 'photo' : 'blank',
      );
      if (photos.length > 0) (window.seen ??= new Set()).add(photos.join());
    }).observe(document, { childList: true, subtree: true });
  });
  await gantry.command('graphics.set', { graphic: 'podium', mode: 'on' });
  await page.setViewportSize(SMALL_WINDOW);
  await page.goto(`${gantry.url}/overlay`);
  await expect(graphic(page, 'podium')).toContainText('Top three');
  await gantry.command('graphics.page', { page: 1 });
  await slow.continue();
  await expect.poll(() => page.evaluate(() => window.loaded)).toBe(3);

  // A new place is a new showing, so the photo that came late is there now.
  await gantry.command('results.amend', { car: first.id, disqualify: true, reason: 'Underweight' });
  await expect(page.locator('.podium [data-place="1"]')).toContainText(second.name);
  expect(await page.evaluate(() => [...window.seen])).toEqual(['photo,helmet,helmet']);
  await expectVisible(page.locator('.podium [data-place="1"] img.photo'));
});
