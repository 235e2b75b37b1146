import { expect, expectVisible, openDesk, openSetup, test } from '../../support/desk';

test('the stewards mark an incident, decide it and undo that, by keyboard alone', async ({ page, onDemo }) => {
  const gantry = await onDemo({ replay: true }, { intervalMs: 500 });
  await gantry.play(200_000);
  const { press, rows } = await openDesk(page, gantry.url);
  await expectVisible(rows.first());
  await press('Alt+KeyJ');
  const list = page.locator('dialog').getByRole('listbox', { name: 'Incidents' });
  const chosen = list.getByRole('option', { selected: true });
  const decisions = page.locator('dialog').getByRole('table', { name: 'Decisions' });
  await expectVisible(list);
  await expect(list).toBeFocused();
  const { incidents } = await (await fetch(`${gantry.url}/api/stewards`)).json();
  const [incident] = incidents;

  await press('KeyN');
  await expect(chosen).toContainText('No action');
  await press('End', 'KeyI');
  await expect(chosen).toContainText(incident.text);
  await expect(chosen).toContainText('Under investigation');
  await press('KeyD', 'Escape');
  await expect(list).toBeFocused();
  await press('KeyD', 'Tab', 'Digit5', 'Enter');
  await expect(chosen).toContainText('Decided');
  await expect(decisions).toContainText(`+5 sContact on lap ${incident.lap}`);
  await expect(list).toBeFocused();

  await press('KeyR');
  await expect.poll(() => Math.abs(gantry.demo.timeMs - (incident.timeMs - 5000))).toBeLessThan(500);

  const results = await openSetup(page, 'Results and recordings');
  await expect(results.getByRole('table', { name: 'Results' })).toContainText('Amended');
  await results.getByRole('button', { name: /^Stewards of the / }).press('Enter');
  await decisions.getByRole('button', { name: /^Undo/ }).press('Enter');
  await expect(decisions).toBeHidden();
  await expect(list).toContainText('Under investigation');
});
