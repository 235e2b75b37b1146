import { expect, openDesk, test } from '../../support/desk';

const FOLLOW = 0;
const TV = 2;
const COCKPIT = 3;

test('the mouse picks by row and map, cuts directly, and a second desk stays in step', async ({
  page,
  context,
  broadcast,
}) => {
  const { demo, gantry, rows, preview, programme, panel, press, carIn, expectShown } = await broadcast(
    {},
    { intervalMs: 1000 },
  );
  const secondPage = await context.newPage();
  const second = await openDesk(secondPage, gantry.url);
  const third = await carIn(3);
  const fifth = await carIn(5);
  const ninth = await carIn(9);

  await rows.nth(2).getByText(third.name).click();
  await page.getByRole('group', { name: 'Cameras for preview' }).getByRole('button', { name: 'Cockpit' }).click();
  for (const monitor of [preview, second.preview]) await expect(monitor).toContainText(`${third.name}Cockpit`);

  // Space cuts, rather than pressing the button that was clicked last.
  await press('Space');
  await expectShown(third.plid, COCKPIT);
  await expect(second.programme).toContainText(third.name);

  await rows.nth(4).getByRole('button', { name: 'Chase' }).click();
  await expectShown(fifth.plid, FOLLOW);
  await expect(preview).toContainText(third.name);

  demo.look(ninth.plid, TV);
  await expect(programme).toContainText(`${ninth.name}TV`);
  await expect(programme).toContainText('in the game');
  await expect(second.rows.nth(8)).toHaveClass(/on-air/);
  await secondPage.close();

  await demo.step(60_000);
  const map = panel('Map').getByRole('img');
  const redDot = () =>
    map.evaluate((canvas) => {
      const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const red = [];
      for (let at = 0; at < data.length; at += 4) if (data[at] === 0xf0 && data[at + 1] === 0x3e) red.push(at / 4);
      const mean = (of) => red.reduce((sum, pixel) => sum + of(pixel), 0) / red.length;
      return { x: mean((pixel) => pixel % width), y: mean((pixel) => Math.floor(pixel / width)) };
    });
  await expect(async () => {
    await map.click({ position: await redDot(), timeout: 2000 });
    await expect(preview).toContainText(ninth.name, { timeout: 1000 });
  }).toPass();
});
