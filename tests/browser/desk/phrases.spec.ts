import { expect, openDesk, openSetup, test } from '../../support/desk';

test('a phrase is found without its accents, reworded, refused with a reason, and reset', async ({ page, serve }) => {
  const gantry = await serve();
  const { latest } = gantry.subscribe('language');
  const onAir = () => latest.language?.phrases['banner.penalty'];
  await openDesk(page, gantry.url);
  const setup = await openSetup(page, 'Language');
  await setup.getByRole('combobox').selectOption('pt');
  await setup.getByLabel('Search').fill('punicao');
  await expect(setup.getByLabel('lap.final', { exact: true })).toBeHidden();

  const phrase = setup.getByLabel('banner.penalty', { exact: true });
  await phrase.fill('Castigo');
  await phrase.press('Enter');
  await expect.poll(onAir).toBe('Castigo');
  await phrase.fill('Castigo {nobody}');
  await phrase.press('Enter');
  await expect(setup).toContainText('There is no placeholder {nobody}');
  expect(onAir()).toBe('Castigo');

  await setup.getByRole('button', { name: 'Reset banner.penalty' }).click();
  await expect.poll(onAir).toBe('Punição');
});
