import { aimAt } from '../../shared/camera/pose';
import { Course } from '../../shared/track/course';
import { beside } from '../../shared/track/line';
import { expect, test } from '../support/browser';
import { editorOf } from '../support/editor';

test.use({ viewport: { width: 1366, height: 768 } });

test('the editor, with a crane shot over the grid', async ({ page, launch }) => {
  const gantry = await launch(['--demo']);
  await gantry.command('director.mode', { mode: 'manual' });
  const editor = editorOf(page);
  const load = () => gantry.command('replay.load', { name: 'race', timeMs: 2000, paused: true });
  await expect.poll(async () => (await load()).status).toBe(200);
  const course = new Course((await (await fetch(`${gantry.url}/api/track`)).json()).line);

  const plan = [
    [0, -150, -18, 26, -95, 'easeIn'],
    [5000, -95, 10, 15, -55, 'smooth'],
    [8500, -45, -9, 7, -22, 'smooth'],
    [11_500, 2, -7, 3.2, -22, 'easeOut'],
    [15_000, 24, 2, 2, -20, 'smooth'],
  ];
  const keys = plan.map(([timeMs, alongM, rightM, upM, targetM, easing]) => {
    const ground = beside(course.at(alongM), rightM);
    const position = { ...ground, z: ground.z + upM };
    return { timeMs, position, ...aimAt(position, course.at(targetM)), roll: 0, fov: 55, easing };
  });
  await gantry.command('path.save', { name: 'Opening crane', keys });

  await editor.open(gantry.url);
  for (const name of ['Chase', 'Fly-by']) await editor.button(name).click();
  await page.getByRole('button', { name: 'Opening crane' }).click();
  await editor.keys.nth(2).click();
  await editor.type('Playhead', 12.4);
  await editor.drag(await editor.place(page.locator('.surface'), 0.2, 0.9), -150, -30);
  await page.mouse.move(...(await editor.place(page.locator('.surface'), 0.7, 0.7)));
  await page.mouse.wheel(0, -170);
  await editor.saved();
  await editor.drawn();
  await page.screenshot({ path: 'docs/images/editor.jpg', quality: 90 });
});
