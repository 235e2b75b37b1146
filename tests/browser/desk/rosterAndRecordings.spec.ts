import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, expectVisible, openDesk, openSetup, test } from '../../support/desk';

const choose = (page, name, buffer) =>
  page.locator('.setup-page input[type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer });

async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

async function editRoster(page, gantry) {
  const saved = async () => (await fetch(`${gantry.url}/api/roster.json`)).json();
  // By role, each look would work out the names of hundreds of cells.
  const cell = (name) => page.locator(`input[aria-label="${name}"]`);
  const setup = await openSetup(page, 'Roster');
  await expectVisible(setup.getByText('The roster is empty'));

  await choose(page, 'bad.csv', Buffer.from('username,country\na,Narnia'));
  await expectVisible(setup.getByText('bad.csv: Line 2'));
  const many = Array.from({ length: 5000 }, (_, at) => `user${at};Driver ${at}`).join('\n');
  await choose(page, 'big.csv', iconv.encode(`username;name\nivan;Kovač\n${many}`, 'cp1250'));
  await expectVisible(setup.getByText('Imported 5001 drivers'));
  await expect(setup.getByText('Imported 5001 drivers')).toContainText('windows-1252');
  await page.getByRole('combobox', { name: 'Encoding' }).selectOption('windows-1250');
  await expect(cell('Name of ivan')).toHaveValue('Kovač');
  expect(await setup.getByRole('table', { name: 'Roster' }).locator('tr').count()).toBeLessThan(100);

  await cell('Country of ivan').fill('Croatia');
  await page.keyboard.press('Enter');
  await expect(cell('Country of ivan')).toHaveValue('HR');
  await page.keyboard.type('Narnia');
  await page.keyboard.press('Tab');
  await expect(cell('Country of user0')).toHaveAttribute('aria-invalid', 'true');
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Escape');
  await expect(cell('Country of user0')).toHaveValue('');
  for (let times = 0; times < 8; times++) await page.keyboard.press('PageDown');
  await expect(cell('Country of user120')).toBeFocused();
  await expect(cell('Country of user120')).toBeInViewport();

  await cell('New LFS user name').fill('newcomer');
  await page.keyboard.press('Enter');
  await expectVisible(cell('Name of newcomer'));
  await expect(cell('Name of newcomer')).toBeFocused();
  await page.keyboard.type('<b>x</b>');
  for (const key of ['Tab', 'Tab', '0', '7', 'Enter']) await page.keyboard.press(key);
  await expect.poll(async () => (await saved()).at(-1)).toMatchObject({ name: '<b>x</b>', number: '07' });
  const file = await download(page, page.locator('.roster > .row').getByRole('button', { name: 'Download CSV' }));
  expect(file.bytes.toString()).toContain('newcomer,<b>x</b>,07');

  await page.locator('.roster > .row').getByRole('searchbox').fill('kovač');
  await page.getByRole('button', { name: 'Remove ivan' }).click();
  await expectVisible(setup.getByText('No driver matches'));
  await page.getByRole('button', { name: 'Undo' }).click();
  await expectVisible(cell('Country of ivan'));
  await expect(cell('Country of ivan')).toHaveValue('HR');
}

async function playRecording(page) {
  const setup = await openSetup(page, 'Results and recordings');
  const rows = setup.getByRole('table', { name: 'Recordings' }).locator('tbody tr');
  await expect(rows).toContainText(['Recording']);
  const file = await download(page, rows.getByRole('button', { name: 'Download' }));
  await choose(page, file.name, file.bytes);

  await rows.filter({ hasText: 'Imported' }).getByRole('button', { name: 'Play' }).click();
  await rows.getByRole('button', { name: 'Leave the game and play?' }).click();
  const results = await download(page, setup.getByRole('button', { name: /^Results of the .* as CSV/ }).last());
  expect(results.name).toMatch(/race-results\.csv$/);
  expect(results.bytes.toString().trim().split('\n')).toHaveLength(25);
  const json = await download(page, setup.getByRole('button', { name: /^Results of the .* as JSON/ }).last());
  expect(json.name).toBe(results.name.replace('.csv', '.json'));

  await rows.filter({ hasNotText: 'Imported' }).getByRole('button', { name: 'Delete' }).click();
  await rows.getByRole('button', { name: 'Delete for good?' }).click();
  await expect(rows).toHaveText([/Imported/]);
}

test("the league's files go in and out on the desk", async ({ page, onDemo }) => {
  const gantry = await onDemo({}, { intervalMs: 1000 });
  await gantry.play(120_000);
  await openDesk(page, gantry.url);
  await test.step('a roster of thousands is imported, and edited by keyboard', () => editRoster(page, gantry));
  await test.step('a recording is downloaded, imported, played and deleted, and the results are kept', () =>
    playRecording(page));
});
