import { expect, expectVisible, test } from '../../support/desk';

const FOLLOW = 0;
const COCKPIT = 3;

test("the desk's keys suit any keyboard", async ({ page, broadcast }) => {
  // A Russian layout, until the page is reloaded.
  await page.addInitScript(() => {
    if (!sessionStorage.loaded) navigator.keyboard.getLayoutMap = async () => new Map([['KeyQ', 'й']]);
    sessionStorage.loaded = true;
  });
  const { preview, programme, press, carIn, expectShown } = await broadcast();

  await test.step('keys go by position, show as the layout prints them, and rest while typing or behind a dialog', async () => {
    const chase = page.getByRole('group', { name: 'Cameras for preview' }).getByRole('button', { name: 'Chase' });
    await expect(chase).toContainText('Й');
    await page.dispatchEvent('body', 'keydown', { code: 'KeyQ', key: 'й' });
    await expect(preview).toContainText('Chase');

    await press('Slash');
    await page.keyboard.type('r 5 W');
    await press('Escape', 'Backquote', 'KeyR', 'Shift+Digit5', 'Escape');
    await page.evaluate(() => document.body.appendChild(document.createElement('input')).focus());
    await page.keyboard.type('r 5?');

    // Commands arrive in order, so once this one has, any of the above would have too.
    await press('Escape', 'Digit2');
    await expect(preview).toContainText(`${(await carIn(2)).name}Chase`);
    await expect(programme).not.toContainText('Your cut');

    await page.dispatchEvent('body', 'keydown', { code: 'Minus', key: '?', shiftKey: true });
    await expectVisible(page.getByRole('dialog', { name: 'Keys' }));
    await press('Escape', 'KeyE');
    await expect(preview).not.toContainText('Chase');
  });

  await test.step('every action has a key of its own, which can be changed, taken over and reset', async () => {
    const list = page.locator('dialog[aria-label=Keys]');
    const keyOf = (label) => list.getByRole('button', { name: label }).locator('kbd');
    await press('?');
    await expect(keyOf('Cut to the preview')).toHaveText('Space');
    // An action whose default is another's would be listed with none.
    await expect(list.getByRole('button', { name: / none$/ })).toHaveText([]);

    await page.keyboard.type('cut to the cockpit');
    await press('Tab', 'Enter', 'F5');
    await expect(page.getByRole('alert')).toContainText('belongs to the browser');
    await press('KeyQ');
    await expect(page.getByRole('alert')).toContainText('is the key for “Preview the Chase camera”');
    await press('KeyQ');
    await expect(keyOf('Cut to the Cockpit')).toHaveText('Й');
    await expect(list.getByRole('button', { name: 'Cut to the Cockpit' })).toBeFocused();

    await page.evaluate(() => localStorage.removeItem('gantry.desk'));
    await page.reload();
    const onAirRow = page.getByRole('group', { name: 'Cameras for programme' });
    await expect(onAirRow.getByRole('button', { name: 'Cockpit' }).locator('kbd')).toHaveText('Q');
    const { plid } = await carIn(6);
    await press('Shift+Digit6', 'KeyQ');
    await expectShown(plid, COCKPIT);

    await press('?');
    await expect(keyOf('Preview the Chase')).toHaveText('none');
    await list.getByRole('button', { name: 'Reset to the defaults' }).dblclick();
    await expect(keyOf('Preview the Chase')).toHaveText('Q');
    await press('Escape', 'KeyQ', 'Digit6', 'Space');
    await expectShown(plid, FOLLOW);
  });
});
