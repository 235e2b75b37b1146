import { expect, openDesk, test } from '../../support/desk';

test('classes and rejoins are set from the keyboard', async ({ page, launch }) => {
  const gantry = await launch(['--demo']);
  const { rows, press } = await openDesk(page, gantry.url);
  await expect(rows.first()).toBeVisible();
  await page
    .getByRole('button', { name: /Set-up/ })
    .first()
    .click();
  const dialog = page.getByRole('dialog');
  await dialog.getByText('Timing', { exact: true }).click();
  await dialog.getByRole('radio', { name: /Automatic/ }).focus();
  await press('ArrowUp');
  await expect(dialog).toContainText(/Now: one class \(\d+ cars\)/);
  await dialog.getByRole('radio', { name: /Automatic/ }).focus();
  await press('ArrowDown');
  await expect(dialog).toContainText(/Now: \w+ \(\d+ cars\), \w+ \(\d+ cars\)/);
  await press('Tab', 'Space');
  await expect(dialog.getByRole('checkbox')).toBeChecked();
});
