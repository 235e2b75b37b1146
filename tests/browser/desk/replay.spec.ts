import { expect, expectVisible, openDesk, openSetup, test } from '../../support/desk';

test('the replay bar works a game that runs in real time', async ({ page, onDemo }) => {
  const gantry = await onDemo({ session: 'qualifying', clock: 'wall' }, { intervalMs: 200 });
  const { latest } = gantry.subscribe('replay', 'replayTimeline', 'programme');
  const { panel, press } = await openDesk(page, gantry.url);
  const bar = panel('Replay');
  const clock = bar.getByRole('timer');
  await expect(bar.getByRole('status')).toHaveText('qualifying', { timeout: 60_000 });

  await test.step('a click on the timeline seeks, and the set-up dialog checks the game', async () => {
    await press('KeyK');
    const { x, y, width } = await bar.getByRole('group', { name: 'Timeline' }).boundingBox();
    await page.mouse.click(x + width / 4, y + 4);
    await expect.poll(() => latest.replay.timeMs / latest.replay.lengthMs).toBeCloseTo(0.25, 2);

    const setup = await openSetup(page, 'Check the game');
    await setup.getByRole('button', { name: 'Run the check' }).click();
    const copy = setup.getByRole('button', { name: 'Copy the report', disabled: false });
    await expectVisible(copy, 60_000);
    await expect(setup.getByRole('row', { name: /Speed keys/ })).toContainText('F3 went from 1× to 2×');
    await press('Escape', 'KeyK');
    await expect.poll(() => latest.replay).toMatchObject({ paused: false, speed: 1 });
  });

  await test.step('a replay is loaded, reviewed, marked and looped by keyboard alone', async () => {
    await press('Shift+KeyO');
    await page.keyboard.type('nothing');
    await press('Enter');
    await expect(page.getByRole('dialog')).toContainText('no replay of that name');
    await press('ControlOrMeta+KeyA');
    await page.keyboard.type('race');
    await press('Enter');
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await expect(bar.getByRole('status')).toHaveText('race');

    for (let presses = 0; presses < 3; presses++) await press('KeyL');
    await expectVisible(bar.getByRole('button', { name: '8×' }));
    await expect.poll(() => latest.replay.timeMs, { timeout: 60_000 }).toBeGreaterThan(30_000);
    await press('KeyK');
    await press('Shift+KeyK');
    await expect.poll(() => latest.replay).toMatchObject({ paused: true, speed: 1 });
    const liveMs = latest.replay.timeMs;

    await press('Semicolon');
    await expect(bar.getByRole('status')).toContainText('Reviewing: ');
    await expect.poll(() => latest.programme.by).toBe('replay');
    await press('Backslash');
    await expect(bar.getByRole('status')).toHaveText('race');
    await expect.poll(() => Math.abs(latest.replay.timeMs - liveMs)).toBeLessThan(300);

    await press('Home');
    for (const key of ['Shift+ArrowRight', 'ArrowLeft', 'ArrowLeft', 'Period', 'KeyM', 'KeyI']) await press(key);
    await expect(clock).toContainText('0:21.0');
    await expectVisible(bar.getByRole('button', { name: '0:21 Mark' }));
    for (const key of ['Period', 'KeyO', 'KeyP']) await press(key);
    await expect(bar.getByRole('button', { name: 'Loop' })).toHaveAttribute('aria-pressed', 'true');
    await expect.poll(() => latest.replayTimeline.loop).toEqual({ inMs: 21_000, outMs: 22_000, on: true });
    await expect.poll(() => latest.replay.paused).toBe(false);

    const overflow = await bar.evaluate((element) => element.scrollWidth - element.clientWidth);
    expect(overflow).toBe(0);
    await expect(bar).toBeInViewport({ ratio: 1 });
  });
});
