import { expect, expectVisible, misfits, openDesk, openSetup, test } from '../../support/desk';
import { onLeagueNight } from '../../support/leagueNight';
import { graphic, openQuickOverlay, towerOf } from '../../support/overlay';

test('the league night is run by keyboard', async ({ page, context, onDemo }) => {
  const { url, state, play, playTo } = await onLeagueNight(onDemo, 1000);
  const overlay = await openQuickOverlay(await context.newPage(), url);
  const [bar, tower, banner] = ['session', 'tower', 'banner'].map((name) => graphic(overlay, name));
  const desk = await openDesk(page, url, { welcome: true });
  const control = desk.panel('Race control');
  const lit = control.getByRole('button', { pressed: true });
  const offer = control.getByRole('group', { name: 'Offer' });
  const line = control.getByRole('group', { name: 'Waiting line' });
  const officials = desk.panel('Running order').getByRole('list', { name: 'Officials' }).getByRole('listitem');
  const numberIn = ({ text }) => text.split(' ')[0];
  const markOf = (number) =>
    tower.locator('.sliding', { has: overlay.locator(`.number:text-is("${number}")`) }).locator('.mark.penalty');
  async function find(query, key = 'Enter') {
    await desk.press('Slash');
    await page.locator('dialog').getByLabel('Place, number or name').fill(query);
    await desk.press(key);
  }

  await test.step('the formation lap is led by a car with no place, which can be cut to', async () => {
    await playTo('FORMATION LAP', 4000);
    await expect(lit).toHaveText(/^Formation/);
    await expect(bar).toContainText('Formation');
    await expect(officials).toHaveText([/Safety Car/]);
    expect((await state()).standings).toHaveLength(24);
    await find('safety', 'Shift+Enter');
    await expect(desk.programme).toContainText('Safety Car');
  });

  await test.step('a car is marked as an official’s, and back', async () => {
    await find('#21');
    await expect(desk.preview).toContainText('Quiroga');
    await desk.press('Alt+KeyM');
    await expect(officials).toHaveCount(2);
    await desk.press('Alt+KeyM');
    await expect(officials).toHaveCount(1);
    await expect(desk.rows.nth(1)).toContainText('Quiroga');
  });

  await test.step('standing by is no green flag', async () => {
    await playTo('STAND BY');
    await expect(line).toContainText('STAND BY FOR GREEN FLAG');
    await expect(lit).toHaveText(/^Formation/);
    await desk.press('Delete');
    await expect(line).not.toContainText('STAND BY');
    await playTo('GREEN FLAG');
    await expect(banner).toContainText('Green flag');
  });

  await test.step('a driver cannot stop the race, and a penalty is marked until it is served', async () => {
    const number = numberIn(await playTo('Drive-Through', 3000));
    await expect(banner).toContainText(/Drive-Through Penalty.*Caused a collision/);
    await expect(lit).toHaveText(/^Green/);
    await expect(line).not.toContainText('RED FLAG');
    await find(`#${number}`, 'Shift+Enter');
    await expect(markOf(number)).toHaveText('DT');
    await playTo('Pit EXIT Open', 22_000);
    await expect(tower.locator('.mark.penalty')).toHaveCount(0);
  });

  await test.step('a safety car that nobody announced is offered, turned down, and set by hand', async () => {
    await expect(offer).toContainText('Safety car?');
    await expect(line).toContainText('Pit EXIT Open');
    expect(await misfits(page)).toEqual([]);
    await desk.press('Alt+Backspace');
    await expect(offer).toHaveCount(0);
    await expect(lit).toHaveText(/^Green/);
    await desk.press('Alt+KeyY');
    await expect(tower.locator('header')).toHaveText('Safety car deployed');
    expect(new Set((await towerOf(overlay)).map(({ value }) => value))).toEqual(new Set(['Leader', '', 'OUT']));
    await desk.press('Delete');
    await playTo('IN THIS LAP', 2500);
    await expect(tower.locator('header')).toHaveText('Safety car in this lap');
  });

  await test.step('a red flag taken back in error is offered again, and a line goes on air', async () => {
    await playTo('RED FLAG');
    await expect(banner).toContainText('Red flag');
    await desk.press('Alt+KeyG');
    await expect(lit).toHaveText(/^Green/);
    await playTo('Stop-Go', 7000);
    await expectVisible(offer);
    await expect(offer).toContainText('Red flag?');
    await desk.press('Alt+Enter');
    await expect(lit).toHaveText(/^Red flag/);
    await playTo('standing start', 7000);
    await expect(line).toContainText('standing start');
    await desk.press('Alt+KeyA');
    await expect(line).not.toContainText('standing start');
    await play(2000);
    await expect(banner).toContainText('The race resumes with a standing start');
  });

  await test.step('a time penalty is cleared, and a state is set by hand', async () => {
    await playTo('VIRTUAL SAFETY CAR');
    await expect(bar).toContainText('Virtual SC');
    const number = numberIn(await playTo('Time Penalty'));
    await expect(markOf(number)).toHaveText('+5s');
    await find(`#${number}`);
    await desk.press('Alt+KeyK');
    await expect(markOf(number)).toHaveCount(0);
    await desk.press('Alt+KeyX');
    await expect(bar).toContainText('Red flag');
    await desk.press('Alt+KeyG');
    await expect(lit).toHaveText(/^Green/);
  });

  await test.step('the laps are marked afterwards', async () => {
    await overlay.setViewportSize({ width: 1280, height: 720 });
    await overlay.goto(`${url}/timing`);
    await overlay.getByRole('table', { name: 'Timing' }).getByRole('row').nth(1).click();
    await expect(overlay.getByRole('table', { name: 'Laps' }).locator('.badge')).toHaveText(['RED', 'SC', 'FORM']);
    await overlay.close();
    const laps = await (await fetch(`${url}/api/laps.json`)).text();
    expect(laps).toContain('"control":"safetyCar"');
  });

  await test.step('old lines show their age, and are discarded together', async () => {
    await desk.press('Alt+KeyI');
    const lines = page.getByRole('dialog', { name: 'Lines from race control' });
    await expect(lines).toContainText('Host: VSC STARTING');
    await play(20_000);
    await expect(lines).toContainText('Safety Car, 1 min ago: STAND BY');
    await lines.getByRole('button', { name: 'Discard all' }).click();
    await expect(line).toContainText('will wait here');
  });

  await test.step("the league's phrases are edited and reset", async () => {
    const setup = await openSetup(page, 'Race control');
    const phrases = setup.getByRole('textbox', { name: /^Red flag/ });
    await phrases.fill('BANDEIRA VERMELHA\n\n');
    await desk.press('Tab');
    await expect(phrases).toHaveValue('BANDEIRA VERMELHA');
    await setup.getByRole('button', { name: 'Reset the phrases' }).focus();
    await desk.press('Enter', 'Enter');
    await expect(phrases).toHaveValue(/^RED FLAG/);
  });
});
