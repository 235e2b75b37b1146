import { expect, misfits, test } from '../../support/desk';

test('the programme says when graphics cover the race or are all hidden, and names in any script get a font', async ({
  page,
  broadcast,
}) => {
  const { programme, press } = await broadcast();
  const reminder = programme.getByRole('group', { name: 'Graphics reminder' });
  await press('F8');
  await expect(reminder).toContainText('Full screen on air: Results');
  expect(await misfits(page)).toEqual([]);
  await reminder.getByRole('button', { name: 'Take it off' }).click();
  await expect(reminder).toBeHidden();
  await press('Backspace');
  await reminder.getByRole('button', { name: 'Bring them back' }).click();
  await expect(reminder).toBeHidden();

  // The key caps' arrows must not fetch a font of a megabyte.
  const korean = await page.evaluate(() => [...document.fonts].find(({ family }) => family.includes('Korean')).status);
  expect(korean).toBe('unloaded');
  const loaded = await page.evaluate(async () => {
    const { fontFamily } = getComputedStyle(document.body);
    return (await document.fonts.load(`13px ${fontFamily}`, '山김')).map(({ family }) => family).join();
  });
  expect(loaded).toMatch(/Fallback Japanese.*Fallback Korean/);
});
