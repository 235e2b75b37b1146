import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startDemoGame } from '../../support/built';
import { expect, expectVisible, openSetup, test } from '../../support/desk';
import { SMALL_WINDOW } from '../../support/overlay';
import { kidney, oldPth } from '../../support/trackFiles';

test('the small pages of Set-up do their jobs', async ({ page, browser, broadcast, serve }, info) => {
  const { gantry, demo, rows, press, carIn } = await broadcast();

  await test.step('every page is in view on a small screen, and the manual names no other', async () => {
    await openSetup(page, 'Overlay');
    const buttons = page.getByRole('navigation', { name: 'Set-up pages' }).getByRole('button');
    await expect(buttons.last()).toBeInViewport({ ratio: 1 });

    const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
    const manual = ['README.md', ...pages.map((name) => `docs/${name}`)]
      .map((path) => readFileSync(path, 'utf8'))
      .join();
    const named = [...manual.matchAll(/\*\*Set-up > ([^*]+)\*\*/g)].map(([, title]) => title);
    expect(named).toContain('Game');
    expect(await buttons.allInnerTexts()).toEqual(expect.arrayContaining(named));
  });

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
      await expectVisible(setup.getByRole('row', { name: /Second PC/ }));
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

  await test.step('classes and rejoins are set from the keyboard', async () => {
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

  await test.step('the Track page says what is loaded, and why a folder or a file will not do', async () => {
    await openSetup(page, 'Track');
    await expectVisible(page.getByText("The demo's own circuit."));
    await expectVisible(page.getByText(/\d+ trackside, placed by Gantry/), 60_000);

    await page.getByLabel('LFS folder').fill('nowhere');
    await page.keyboard.press('Enter');
    await expectVisible(page.getByText(/There is no data\/smx folder in nowhere/).first());

    const file = (name, buffer) => ({ name, buffer, mimeType: 'application/octet-stream' });
    const whole = oldPth(kidney());
    await page
      .locator('.drop-zone input')
      .setInputFiles([file('BL1.pth', whole), file('BL2.pth', whole.subarray(0, 500))]);
    await expectVisible(page.getByText('BL1.pth is kept for when its track is loaded.'));
    await expectVisible(page.getByText(/BL2.pth was not used. The file is cut short/));
  });

  await test.step("the checklist's buttons mend what it finds", async () => {
    const folder = info.outputPath('LFS');
    for (const name of ['script', 'smx']) mkdirSync(join(folder, 'data', name), { recursive: true });
    writeFileSync(join(folder, 'data', 'smx', 'BL1.pth'), '');
    expect(await gantry.command('track.folder', { folder })).toMatchObject({ status: 200 });
    const setup = await openSetup(page, 'Ready for air');
    const row = (name) => setup.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });
    const ready = (name) => expect(row(name).getByRole('cell').first()).toHaveText('Ready');

    await row('Clean picture').getByRole('button').press('Enter');
    await ready('Clean picture');

    await row('Starting LFS').getByRole('button').press('Enter');
    await page.getByRole('button', { name: 'Add it to autoexec.lfs?' }).press('Enter');
    await ready('Starting LFS');
    expect(readFileSync(join(folder, 'data', 'script', 'autoexec.lfs'), 'utf8')).toMatch(/^\/insim \d+\r\n$/);

    await expect(row('Overlay')).toContainText('To do');
    const source = await browser.newPage({ userAgent: 'Chrome/103.0 OBS/29.1.3', viewport: SMALL_WINDOW });
    await source.goto(`${gantry.url}/overlay/session`);
    await ready('Overlay');
    await source.close();
  });

  await test.step('a phrase is found without its accents, reworded, refused with a reason, and reset', async () => {
    const { latest } = gantry.subscribe('language');
    const onAir = () => latest.language?.phrases['banner.penalty'];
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

  await test.step('an open recording says that it waits while the game is away', async () => {
    const setup = await openSetup(page, 'Results and recordings');
    const tag = setup.getByRole('table', { name: 'Recordings' }).locator('.tag');
    await expect(tag).toHaveText('Recording');
    await demo.close();
    await expect(tag).toHaveText('Waiting for the game');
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
    await expectVisible(page.getByText(/Cameras are unavailable/).first());
  });
});
