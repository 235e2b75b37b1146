import { expect, expectVisible, misfits, test } from '../../support/desk';

test('the monitors show what is on air, and the desk loads only what it needs', async ({ page, broadcast }) => {
  const scripts = [];
  page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request.url()));
  const { demo, preview, programme, press } = await broadcast({}, { welcome: true });

  await test.step('the programme says when graphics cover the race or are all hidden', async () => {
    const reminder = programme.getByRole('group', { name: 'Graphics reminder' });
    await press('F8');
    await expectVisible(reminder);
    await expect(reminder).toContainText('Full screen on air: Results');
    expect(await misfits(page)).toEqual([]);
    await reminder.getByRole('button', { name: 'Take it off' }).click();
    await expect(reminder).toBeHidden();
    await press('Backspace');
    await reminder.getByRole('button', { name: 'Bring them back' }).click();
    await expect(reminder).toBeHidden();
  });

  await test.step('the monitors draw both shots, and switched off they load no 3D code', async () => {
    await press('Shift+KeyU', 'Digit4', 'KeyQ');
    await expect(preview).toContainText('Chase');
    expect(scripts.join()).not.toContain('Monitor');

    await press('Shift+KeyC');
    await demo.step(500);
    for (const monitor of [preview, programme]) {
      await monitor.locator('[data-picture]').waitFor({ state: 'attached' });
      await expect(monitor.locator('[data-picture]')).toHaveAttribute('data-picture', 'live', { timeout: 60_000 });
    }
    expect(scripts.join()).toContain('Monitor');
    expect(await misfits(page)).toEqual([]);
    await press('Shift+KeyC');
    await expect(page.locator('.monitors canvas')).toHaveCount(0);
  });

  await test.step('names in any script get a font', async () => {
    // The key caps' arrows must not fetch a font of a megabyte.
    const korean = await page.evaluate(
      () => [...document.fonts].find(({ family }) => family.includes('Korean')).status,
    );
    expect(korean).toBe('unloaded');
    const loaded = await page.evaluate(async () => {
      const { fontFamily } = getComputedStyle(document.body);
      return (await document.fonts.load(`13px ${fontFamily}`, '山김')).map(({ family }) => family).join();
    });
    expect(loaded).toMatch(/Fallback Japanese.*Fallback Korean/);
  });
});
