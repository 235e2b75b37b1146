import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, openDesk, openSetup, test } from '../../support/desk';

test("the checklist's buttons mend what it finds", async ({ page, browser, onDemo }, info) => {
  const { url, command } = await onDemo();
  const folder = info.outputPath('LFS');
  for (const name of ['script', 'smx']) mkdirSync(join(folder, 'data', name), { recursive: true });
  writeFileSync(join(folder, 'data', 'smx', 'BL1.pth'), '');
  expect(await command('track.folder', { folder })).toMatchObject({ status: 200 });
  await openDesk(page, url);
  await openSetup(page, 'Ready for air');
  const row = (name) => page.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });
  const ready = (name) => expect(row(name).getByRole('cell').first()).toHaveText('Ready');

  await row('Clean picture').getByRole('button').press('Enter');
  await ready('Clean picture');

  await row('Starting LFS').getByRole('button').press('Enter');
  await page.getByRole('button', { name: 'Add it to autoexec.lfs?' }).press('Enter');
  await ready('Starting LFS');
  expect(readFileSync(join(folder, 'data', 'script', 'autoexec.lfs'), 'utf8')).toMatch(/^\/insim \d+\r\n$/);

  await expect(row('Overlay')).toContainText('To do');
  const source = await browser.newPage({ userAgent: 'Chrome/103.0 OBS/29.1.3' });
  await source.goto(`${url}/overlay/session`);
  await ready('Overlay');
  await source.close();
});
