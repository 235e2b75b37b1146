import { expect, test, openSetup } from '../../support/desk';

test('classes and rejoins are set from the keyboard', async ({ page, broadcast }) => {
  const { press } = await broadcast();
  const dialog = await openSetup(page, 'Timing');
  await dialog.getByRole('radio', { name: /Automatic/ }).focus();
  await press('ArrowUp');
  await expect(dialog).toContainText(/Now: one class \(\d+ cars\)/);
  await dialog.getByRole('radio', { name: /Automatic/ }).focus();
  await press('ArrowDown');
  await expect(dialog).toContainText(/Now: \w+ \(\d+ cars\), \w+ \(\d+ cars\)/);
  await press('Tab', 'Space');
  await expect(dialog.getByRole('checkbox')).toBeChecked();
});
