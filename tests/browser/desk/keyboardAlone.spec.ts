import { expect, expectVisible, misfits, test } from '../../support/desk';
import { openQuickOverlay } from '../../support/overlay';

const FOLLOW = 0;
const TV = 2;
const COCKPIT = 3;

test('a broadcast and a replay review are run by keyboard alone, on a desk that fits 1366×768', async ({
  page,
  broadcast,
}) => {
  const { demo, gantry, rows, preview, programme, panel, press, carIn, expectShown } = await broadcast(
    {},
    { welcome: true, intervalMs: 1000 },
  );
  const { latest } = gantry.subscribe('replay', 'replayTimeline');
  const { play } = gantry;

  await test.step('on the grid: a clean picture, then preview and take', async () => {
    await press('KeyC');
    await expect.poll(() => demo.screen.commands).toContain('/hidetext yes');
    await press('Digit1', 'ArrowDown', 'KeyE', 'Space');
    await expectShown((await carIn(2)).plid, TV);
    await press('Shift+ArrowDown', 'Shift+KeyR');
    await expectShown((await carIn(3)).plid, COCKPIT);
  });

  await test.step('a car by its number, its name and its place', async () => {
    for (const [place, words] of [
      [14, ({ number }) => `#${number}`],
      [11, ({ name }) => name.slice(2)],
      [20, () => 'p20'],
    ]) {
      const car = await carIn(place);
      await press('Slash');
      await page.keyboard.type(words(car));
      await press('Enter');
      await expect(preview).toContainText(car.name);
    }
  });

  await test.step('a preset, a stored position and a timed move', async () => {
    await press('KeyQ', 'Control+Digit9', 'Digit1', 'KeyU', 'Space');
    await expect(programme).toContainText('Helicopter');
    await expect.poll(() => demo.camera.mode).not.toBe(0);
    await press('KeyN');
    await expect(preview).toContainText('Position 1');
    await press('Enter');
    await expect(programme).toContainText('Position 1');
    await press('Shift+Digit9');
    await expectShown((await carIn(20)).plid, FOLLOW);
  });

  await test.step('the race: a battle, a suggestion, the automatic director and the graphics', async () => {
    await play(150_000);
    await expectVisible(panel('Battles').getByRole('listitem').first());
    await press('KeyB', 'KeyY');
    await expect(preview).toContainText(/and .*Trackside/);

    await press('Shift+KeyS');
    await play(1000);
    // The list may still change once, as the last positions arrive.
    await expect(async () => {
      const name = await panel('Director').locator('li b').nth(1).textContent();
      await press('KeyS');
      await expect(programme).toContainText(name, { timeout: 3000 });
    }).toPass();

    await press('Shift+KeyD', 'Shift+Digit8');
    await expect(panel('Director')).toContainText(/Your cut holds \d+ s/);
    expect(await misfits(page)).toEqual([]);
    await play(30_000);
    await expect(programme).toContainText(/Director: \w+/);
    await press('Digit0', 'Control+KeyS', 'Digit7', 'Control+KeyA');
    await expect(panel('Director')).toContainText(`Locked on ${(await carIn(7)).name}`);
    await expectVisible(rows.nth(9).getByTitle('favoured'));
    await press('Control+KeyA', 'Shift+KeyA');
    await expect(panel('Director')).toContainText('You make every cut');

    const overlay = await openQuickOverlay(await page.context().newPage(), gantry.url);
    const leader = overlay.getByText((await carIn(1)).name.slice(2)).first();
    await expectVisible(leader);
    await press('Backspace');
    await expect(leader).toBeHidden();
    await overlay.close();
  });

  await test.step('the review: steps, speed, a lap, an event, a mark, a loop, and back', async () => {
    const leftAtMs = demo.timeMs;
    const expectAt = async (timeMs) => {
      await expect.poll(() => demo.timeMs).toBe(timeMs);
      await expect.poll(() => latest.replay).toMatchObject({ timeMs, seeking: false });
    };
    await press('KeyK');
    await expect.poll(() => latest.replay.paused).toBe(true);
    await press('Shift+ArrowLeft', 'ArrowLeft', 'Comma');
    await expectAt(leftAtMs - 36_000);
    await press('KeyM', 'KeyI', 'ArrowRight', 'Period');
    await expectAt(leftAtMs - 30_000);
    await press('KeyO', 'BracketLeft');
    await expect
      .poll(() => latest.replayTimeline.laps.some(({ timeMs }) => Math.abs(timeMs - demo.timeMs) < 20))
      .toBe(true);

    const lapAtMs = demo.timeMs;
    await expectAt(lapAtMs);
    await press('Semicolon');
    await expect.poll(() => latest.replayTimeline.eventId).not.toBeNull();
    const event = latest.replayTimeline.events.find(({ id }) => id === latest.replayTimeline.eventId);
    await expect.poll(() => Math.abs(event.timeMs - 5000 - demo.timeMs)).toBeLessThan(20);
    await expect(programme).toContainText(event.text);
    await press('KeyJ');
    await expect.poll(() => demo.speed).toBe(0.5);
    await press('KeyL');
    await expect.poll(() => demo.speed).toBe(1);
    expect(await misfits(page)).toEqual([]);
    await press('Backslash');
    await expectAt(lapAtMs);

    await press('Home', 'Shift+BracketRight');
    await expectAt(leftAtMs - 36_000);
    await press('KeyP');
    await expect
      .poll(() => latest.replayTimeline.loop)
      .toEqual({ inMs: leftAtMs - 36_000, outMs: leftAtMs - 30_000, on: true });
    await press('Shift+KeyP', 'Shift+KeyO');
    await page.keyboard.type('qualifying');
    await press('Enter');
    await expect(page.getByRole('banner')).toContainText('Qualifying');
  });

  await test.step('it fits on every tab, and on a large screen', async () => {
    for (const [width, height] of [
      [1366, 768],
      [1920, 1080],
    ]) {
      await page.setViewportSize({ width, height });
      for (let tab = 0; tab < 3; tab++) {
        await press('Shift+KeyN');
        await expect.poll(() => misfits(page)).toEqual([]);
      }
    }
  });
});
