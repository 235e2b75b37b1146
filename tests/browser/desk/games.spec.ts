import { startDemoGame } from '../../support/built';
import { expect, test, openSetup } from '../../support/desk';

test('other games are linked on the desk', async ({ page, broadcast, serve }) => {
  const { demo, rows, press, carIn } = await broadcast();

  await test.step('a second game is added, and cut by keyboard without touching the programme', async () => {
    const second = await startDemoGame({ session: 'race', clock: 'manual' });
    try {
      const setup = await openSetup(page, 'More games');
      await setup.getByRole('button', { name: 'Add' }).click();
      await expect(setup.getByRole('row', { name: /Main game/ })).toContainText('Connected');
      await setup.getByLabel('Name').fill('Second PC');
      await setup.getByLabel('Host').fill('127.0.0.1');
      await setup.getByLabel('Port').fill(String(second.port));
      await page.keyboard.press('Enter');
      await expect(setup.getByRole('row', { name: /Second PC/ })).toContainText(/Connected.*Second angle/);
      await press('Escape');

      const onAir = demo.camera.viewPlid;
      await press('Digit4', 'KeyE', 'Alt+Shift+Digit1');
      const car = await carIn(4);
      await expect.poll(() => second.camera.viewPlid).toBe(car.plid);
      expect(demo.camera.viewPlid).toBe(onAir);
      await page.getByRole('button', { name: 'Angles', exact: true }).click();
      await expect(page.getByRole('list', { name: 'Second angles' })).toContainText(/Second PC.*TV/);
    } finally {
      await second.close();
    }
  });

  await test.step("a relay's game is chosen from its host list, and the desk says that cameras are unavailable", async () => {
    const near = await serve(['--demo', '--interval', '1000', '--relay-port', '0'], {
      env: { GANTRY_SPECTATOR_PASSWORD: 'watch' },
    });
    await expect.poll(async () => (await near.state()).link.status, { timeout: 30_000 }).toBe('connected');
    const setup = await openSetup(page, 'Relay');
    await expect(setup.getByLabel('Host')).toHaveValue('');
    await setup.getByLabel('Host').fill('127.0.0.1');
    await setup.getByLabel('Port').fill(/Relay on port (\d+)/.exec(near.output())[1]);
    await page.keyboard.press('Enter');
    const choose = setup.getByRole('button', { name: /^Take the timing from/ });
    await choose.click();
    await expect(setup.getByRole('status')).toContainText('needs a spectator password');
    await setup.getByLabel('Spectator password').fill('watch');
    await choose.click();
    await expect(setup.getByRole('status')).toContainText(/^Connected to/, { timeout: 20_000 });
    await press('Escape', 'Space');
    await expect(rows).toHaveCount((await near.state()).standings.length);
    await expect(page.getByText(/Cameras are unavailable/).first()).toBeVisible();
  });
});
